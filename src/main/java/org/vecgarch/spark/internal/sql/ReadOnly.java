package org.vecgarch.spark.internal.sql;

import java.util.regex.Pattern;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.vecgarch.data.InputException;

/** Keeps a query from changing anything: no command, no script, and no call into Java. */
final class ReadOnly {
  /** The commands that change nothing. */
  private static final Pattern READS = Pattern.compile("Describe.*|Show.*|Explain.*");

  /** Statements that act, though Spark does not class them as commands. */
  private static final Pattern ACTS =
      Pattern.compile("Insert.*|.*ExecuteImmediate.*|CompoundBody|Call|ScriptTransformation");

  private static final Pattern REFLECTION = Pattern.compile("(?i)(try_)?reflect|java_method");

  private ReadOnly() {}

  static void require(SparkSession spark, String sql) throws ParseException {
    LogicalPlan plan = spark.sessionState().sqlParser().parsePlan(sql);
    // The numbering takes in subqueries and WITH clauses, and ends with null.
    for (int k = 0; plan.apply(k) != null; k++) {
      TreeNode<?> node = plan.apply(k);
      if (ACTS.matcher(node.nodeName()).matches()
          || (node instanceof org.apache.spark.sql.catalyst.plans.logical.Command
              && !READS.matcher(node.nodeName()).matches())) {
        throw refusal();
      }
    }
  }

  /** Takes away the functions that call Java, however a query may spell their names. */
  static void disarm(SparkSession spark) {
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    try {
      // Sparks differ in how they qualify the names, and in the Scala type that lists them.
      Object names = FunctionRegistry.class.getMethod("listFunction").invoke(registry);
      RowFactory.create(names).<FunctionIdentifier>getList(0).stream()
          .filter(name -> REFLECTION.matcher(name.funcName()).matches())
          .forEach(registry::dropFunction);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of Spark is not supported", e);
    }
  }

  /** Whether a function is one that {@link #disarm} took away. */
  static boolean isReflection(String name) {
    return REFLECTION.matcher(String.valueOf(name)).find();
  }

  static InputException refusal() {
    return new InputException(
        "sql only reads: it changes no table, and runs no script or Java method. Use --format csv"
            + " to keep an answer");
  }
}
