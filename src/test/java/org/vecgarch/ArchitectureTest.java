package org.vecgarch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of("linalg", "optim", "data", "model", "evaluate", "study", "spark", "report", "cli");
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  private static String name(String layer) {
    return "org.vecgarch." + layer + "..";
  }

  @Test
  void eachPackageUsesOnlyThoseAboveIt() {
    for (int k = 0; k < ORDER.size() - 1; k++) {
      String[] later =
          ORDER.stream().skip(k + 1).map(ArchitectureTest::name).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(name(ORDER.get(k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void onlyOnePackageImportsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage(name("spark"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
  }

  @Test
  void onlyTheOptimisersImportBreeze() {
    noClasses()
        .that()
        .resideOutsideOfPackage(name("optim"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("breeze..")
        .check(CLASSES);
  }
}
