package org.vecgarch.cli.internal;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.vecgarch.data.internal.Names;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.sql.SqlSession;
import org.vecgarch.spark.internal.store.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    description = "Answers a Spark SQL query on a study's tables.",
    footer = {
      "",
      "Example:",
      "  vecgarch sql results/quickstart \"select * from scores\" --format csv"
    })
public final class SqlCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "DIR", description = "The result folder.")
  private String location;

  @Parameters(
      index = "1",
      paramLabel = "QUERY",
      description = "The query; \"show tables\" lists the tables.")
  private String query;

  @Option(
      names = "--format",
      paramLabel = "table|csv|excel|json",
      description = "How to print the answer (default: table). excel is CSV for a spreadsheet.")
  private String format = "table";

  public SqlCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    QueryPrinter printer =
        new QueryPrinter(console.out(), Names.choose("format", format, QueryPrinter.Format.class));
    try (SqlSession session =
        SqlSession.open(ResultFolder.at(location), Cluster.of(Optional.empty()))) {
      session.query(query, printer);
    }
    printer.finish();
    return Exit.DONE;
  }
}
