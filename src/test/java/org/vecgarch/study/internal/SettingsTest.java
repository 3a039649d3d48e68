package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.manifest.Software;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

class SettingsTest {
  @TempDir private Path folder;

  private Config read(String text) throws IOException {
    return ConfigFiles.read(
        Files.writeString(folder.resolve("s.conf"), text).toString(),
        location -> Source.of(Path.of(location)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "portfolio = 5|unknown key 'portfolio'; did you mean 'portfolios'",
        "window = 5|did you mean 'backtest.window'",
        "data { pth = x }|did you mean 'data.path'",
        "models = [dcc, vce]|unknown model 'vce': did you mean 'vec'",
        "models = []|at least one",
        "starts = [dc]|unknown start",
        "study = montecarlo|did you mean 'monte-carlo'",
        "dimensions = [0]|'dimensions' must be",
        "portfolios = 2.5|whole number",
        "seed = many|'seed' must be",
        "data.from = soon|a date such as",
        "vec.weights = [1]|six positive",
        "backtest.level = 99|between 0.5 and 1",
        "study = monte-carlo|monte-carlo.truth",
        "models = [|s.conf",
        "seed = null|seed",
        "data = 3|data",
        "omit = [scores]|some of parameters, iterations"
      })
  void aBadSettingGetsOneMessage(String line, String message) {
    assertThatThrownBy(() -> Settings.of(read("# A study\n" + line + "\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMessageNamesTheLine() {
    assertThatThrownBy(() -> Settings.of(read("seed = 1\nmean = const\n")))
        .hasMessageContaining("s.conf: 2");
  }

  @Test
  void pathsAreRelativeToTheStudyFileAndOverridesAreLiteral() throws IOException {
    Files.writeString(folder.resolve("base.conf"), "seed = 7");
    Config config = read("include \"base.conf\"\ndata.path = \"p.csv\"\nmodels = dcc");
    assertThat(Settings.of(config).dataPath()).isEqualTo(folder.resolve("p.csv").toString());
    assertThat(Settings.of(config).fit().seed()).isEqualTo(7);
    assertThat(Settings.of(config).models()).containsExactly("dcc");
    assertThat(
            ConfigFiles.override(config, "data.path=s3a://b/${HOME} #1.csv").getString("data.path"))
        .isEqualTo("s3a://b/${HOME} #1.csv");
    assertThatThrownBy(() -> ConfigFiles.override(config, "sed=1"))
        .hasMessageContaining("did you mean 'seed'");
  }

  @Test
  void theDefaultsInCodeAreThoseOfTheReferenceFile() {
    assertThat(Settings.of(ConfigFiles.defaults()).fit()).isEqualTo(FitOptions.standard());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"m.conf\"", "\"m\"", "file(\"m.conf\")", "required(file(\"m\"))"})
  void everyFormOfIncludeFindsTheFileBesideTheStudy(String what) throws IOException {
    Files.writeString(folder.resolve("m.conf"), "models = [ccc]");
    assertThat(Settings.of(read("include " + what)).models()).containsExactly("ccc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "include file(\"gone.conf\")|gone.conf: no such file",
        "include \"gone\"|gone: no such file",
        "include classpath(\"gone.conf\")|gone.conf",
        "include \"s.conf\"|s.conf includes itself",
        "include \"./s.conf\"|s.conf includes itself",
        "include \"back.conf\"|s.conf includes itself, through",
        "n = 2|unknown key 'n'",
        "modles += dcc|did you mean 'models'"
      })
  void nothingIsSkippedInSilence(String text, String message) throws IOException {
    Files.writeString(folder.resolve("back.conf"), "include \"s.conf\"");
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anIncludedFilesPathsStartAtThatFile() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.writeString(
        inner.resolve("s.conf"), "include \"more.conf\"\nname = p\ndata.path = ${name}\".csv\"");
    Files.writeString(inner.resolve("more.conf"), "starts = [\"m.json\"]");
    Config config = read("include \"inner/s.conf\"\nout = here\nstarts += \"n.json\"");
    assertThat(config.getString("data.path")).isEqualTo(inner + "/p.csv");
    assertThat(config.getString("out")).isEqualTo(folder + "/here");
    assertThat(config.getStringList("starts"))
        .containsExactly(inner + "/m.json", folder + "/n.json");
  }

  @Test
  void listsAddToTheDefaultsAndHelperKeysLeaveNoTrace() throws IOException {
    Config config =
        read("n = 3\nmy.seed = 5\nmodels += blend\ndimensions = [${n}]\nseed = ${my.seed}");
    assertThat(Settings.of(config).models())
        .containsExactly("ewma", "ogarch", "dcc", "vec", "blend");
    assertThat(config.entrySet()).hasSameSizeAs(ConfigFiles.defaults().entrySet());
    assertThat(Settings.of(config).fit().seed()).isEqualTo(5);
    assertThat(Settings.of(ConfigFiles.override(config, "dimensions+=4,5")).dimensions())
        .containsExactly(3, 4, 5);
  }

  @Test
  void otherSoftwareIsNoticedWhereItCanChangeANumber() {
    Software first = new Software("0.2.0", "4.0.5", "17.0.15", "Vector API, 512-bit");
    assertThat(
            new Software("0.2.0", "3.5.10", "17.0.2", "Vector API, 256-bit").departureFrom(first))
        .isEmpty();
    assertThat(
            new Software("0.3.0", "4.0.5", "21", "EJML").departureFrom(first).orElseThrow().text())
        .contains("kernel was Vector API and is now EJML", "Java was 17 and is now 21");
  }

  @Test
  void theMemoryCheckAsksForWhatTheDryRunSays() {
    StudyInputs inputs = MemoryRun.inputs(List.of(), List.of());
    Needs needs = new Needs(List.of(new Study.Size("vec", 13, 1258)), inputs.settings());
    double heap = Needs.heapBytes(needs.fitBytes());
    needs.requireMemory(heap);
    assertThat(heap).isGreaterThan(605 << 20);
    assertThatThrownBy(() -> needs.requireMemory(heap - 1))
        .hasMessageContaining("needs about " + Models.size(heap));
  }
}
