package org.vecgarch.operation.internal;

import java.util.List;
import java.util.Optional;
import org.vecgarch.data.InputException;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;

/** The data that a call names, read as its options say. */
record Data(Call call) {
  static final Option<List<String>> ASSETS =
      new Option<>("assets", "A,B", "", "The assets to read, in order", Names::split);
  static final Option<Integer> FIRST =
      Option.whole("first", 1, Integer.MAX_VALUE, "Reads the first N assets");

  /** For the operations that fit no model themselves. */
  static final Option<String> MEASURE =
      new Option<>(
          "measure",
          "range|realised|FILE|none",
          "",
          Specification.MEASURE.help() + ". A saved model's own is the default",
          Measures::name);

  static final Option<String> REGRESSORS =
      Option.text(
          "regressors",
          "FILE",
          "Dated variables in the mean or the variance, such as a crisis dummy");
  static final Option<Integer> LAG =
      Option.whole(
          "regressor-lag",
          0,
          0,
          RegressorFile.MOST_LAG,
          "Takes their values from N periods earlier, so that they are known in advance");
  static final Option<RegressorFile.Aggregation> AGGREGATION =
      Option.choice(
          "regressor-aggregation",
          RegressorFile.Aggregation.NONE,
          "What a period takes from regressors that are finer than the returns");

  static final List<Option<?>> READING =
      ReadOption.all().stream().<Option<?>>map(Data::option).toList();
  static final List<Option<?>> OPTIONS = Operation.all(List.of(ASSETS, FIRST), READING);
  static final List<Option<?>> REGRESSION = List.of(REGRESSORS, LAG, AGGREGATION);

  static <T> Option<T> option(ReadOption<T> own) {
    return new Option<>(own.key(), own.label(), own.standard(), own.help(), own.parser());
  }

  String file() {
    return call.get(Operation.DATA);
  }

  ReadOptions options() {
    return over(ReadOptions.standard());
  }

  /** The options of reading that were given, over some others. */
  ReadOptions over(ReadOptions others) {
    ReadOptions options = others;
    for (Option<?> option : READING) {
      options = options.with(option.key(), call.text(option).orElse(""));
    }
    return options;
  }

  /** With the assets that were asked for. */
  ReadOptions choosing(ReadOptions options) {
    Call.require(!call.has(FIRST) || !call.has(ASSETS), "give --first or --assets, not both");
    return options
        .withFirst(call.find(FIRST).orElse(0))
        .withAssets(call.find(ASSETS).orElse(List.of()));
  }

  /** Its notes are not passed on. */
  PanelReader.Reading attempt(ReadOptions options) {
    return enough(PanelReader.read(call.open(file()), choosing(options)));
  }

  PanelReader.Reading read(ReadOptions options) {
    PanelReader.Reading reading = attempt(options);
    reading.log().forEach(call::note);
    return reading;
  }

  PanelReader.Reading enough(PanelReader.Reading reading) {
    int found = reading.panel().dimension();
    if (found < call.find(FIRST).orElse(0)) {
      throw new InputException(
          "--first asks for %s assets, and %s has %s".formatted(call.get(FIRST), file(), found));
    }
    return reading;
  }

  Optional<RegressorFile> regressors() {
    Call.require(
        call.has(REGRESSORS) || !call.hasAny(REGRESSION),
        "--regressor-lag and --regressor-aggregation need --regressors FILE");
    RegressorFile.Timing timing = new RegressorFile.Timing(call.get(AGGREGATION), call.get(LAG));
    return call.find(REGRESSORS)
        .map(path -> RegressorFile.read(call.open(path), timing, call::note));
  }

  /** For a saved model, which must have a use for them. */
  Optional<RegressorFile> regressorsFor(Model model) {
    Call.require(
        !call.has(REGRESSORS) || !model.regressors().isEmpty(),
        "the model was fitted without regressors; leave out --regressors");
    return regressors();
  }
}
