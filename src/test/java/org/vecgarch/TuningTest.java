package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vecgarch.support.Launch;

/**
 * The JVM passes over a compile command that matches nothing, so a renamed class would silently
 * lose its tuning.
 */
class TuningTest {
  @Test
  void everyCompileCommandMatchesSomeMethod() {
    List<String> methods =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(
                    "org.vecgarch.linalg", "org.vecgarch.model.internal.margin", "org.ejml.data")
                .stream()
                .flatMap(
                    type ->
                        type.getMethods().stream()
                            .map(method -> type.getName() + "::" + method.getName()))
                .toList();
    List<String> patterns =
        Launch.start(
                Path.of("."),
                Map.of(),
                "bash",
                "-c",
                "source submit/jvm.bash; tune_for_command; tune_for_local_study; printf '%s\\n"
                    + "' \"${tuning[@]}\"")
            .finish()
            .succeeded()
            .out()
            .lines()
            .filter(option -> option.contains("::") && !option.contains(",java."))
            .map(option -> option.split(",", -1)[1].replace(".", "\\.").replace("*", ".*"))
            .toList();
    assertThat(patterns)
        .isNotEmpty()
        .allSatisfy(pattern -> assertThat(methods).anyMatch(method -> method.matches(pattern)));
  }
}
