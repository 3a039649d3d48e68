package org.vecgarch.cli.internal;

import java.util.List;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.registry.Registry;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each option of each part. */
public final class ModelOptions {
  private ModelOptions() {}

  public static void addTo(CommandSpec command) {
    for (Option<?> option : Registry.current().options()) {
      if (command.findOption(option.key()) != null) {
        throw Registry.current().taken(option);
      }
      List<String> choices = Registry.current().choices(option);
      OptionSpec.Builder flag = OptionSpec.builder("--" + option.key()).description(help(option));
      command.addOption(
          (option.label().isEmpty()
                  ? flag.type(boolean.class)
                  : flag.type(String.class)
                      .paramLabel(choices.isEmpty() ? option.label() : String.join("|", choices)))
              .build());
    }
  }

  /** Picocli takes it as a format. */
  private static String help(Option<?> option) {
    List<Part> readers = Registry.current().readers(option);
    String text =
        option.help()
            + (option.label().isEmpty() || option.standard().isEmpty()
                ? ""
                : " (default: " + option.standard() + ")")
            + (readers.isEmpty() ? "." : ". For " + Registry.describe(readers) + ".");
    return text.replace("%", "%%");
  }

  /** What the user has set. */
  static Specification given(CommandSpec command) {
    Specification specification = Specification.STANDARD;
    for (Option<?> option : Registry.current().options()) {
      OptionSpec flag = command.commandLine().getParseResult().matchedOption(option.key());
      if (flag != null) {
        specification =
            Registry.current().set(specification, option.key(), flag.<Object>getValue().toString());
      }
    }
    return specification;
  }
}
