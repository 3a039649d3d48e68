package org.vecgarch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "linalg",
          "optim",
          "data",
          "model",
          "evaluate",
          "study",
          "analysis",
          "spark",
          "report",
          "cli");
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

  /** The jar's own Scala is relocated, so a Scala type in a call to Spark would not link. */
  @Test
  void onlyTheOptimisersNameAScalaType() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("target", "classes", "org", "vecgarch"))) {
      assertThat(
              files.filter(
                  file ->
                      file.toString().endsWith(".class") && !file.getParent().endsWith("optim")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("scala/"))
                      .as(file.toString())
                      .isFalse());
    }
  }
}
