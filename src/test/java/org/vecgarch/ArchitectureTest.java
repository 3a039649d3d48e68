package org.vecgarch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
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
          "analysis",
          "study",
          "spark",
          "report",
          "operation",
          "cli",
          "engine");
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
                      file.toString().endsWith(".class")
                          && !file.getParent().endsWith("optim/internal")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("scala/"))
                      .as(file.toString())
                      .isFalse());
    }
  }

  /** A package and its own {@code internal} count as one, since each calls the other. */
  private static String slice(JavaClass type) {
    return type.getPackageName().replaceFirst("\\.internal$", "");
  }

  @Test
  void noPackagesFormACycle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(slice(type));
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void noModelCanSeeTheReader() {
    noClasses()
        .that()
        .resideInAnyPackage(name("model"), name("evaluate"), name("analysis"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.reader..")
        .check(CLASSES);
  }

  /** They are reached through the registry, as a plug-in's are. */
  @Test
  void noCodeOutsideTheFamiliesNamesOne() {
    String[] families =
        Stream.of("bekk", "dcc", "ewma", "factor", "multiscale", "shrunk", "vec")
            .map(family -> "..model.internal." + family)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(families)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(families)
        .check(CLASSES);
  }

  @Test
  void everyPublicTypeIsListedAsApiOrLiesUnderInternal() throws IOException {
    String page = Files.readString(Path.of("docs", "architecture.md"));
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.isTopLevelClass()
                            && type.getModifiers().contains(JavaModifier.PUBLIC)
                            && !type.getPackageName().contains(".internal"))
                .filter(
                    type ->
                        page.lines()
                            .noneMatch(
                                line ->
                                    line.startsWith("| `" + type.getPackageName() + "` |")
                                        && line.contains("`" + type.getSimpleName() + "`")))
                .map(JavaClass::getName))
        .isEmpty();
  }
}
