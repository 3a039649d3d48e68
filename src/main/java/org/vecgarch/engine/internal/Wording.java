package org.vecgarch.engine.internal;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vecgarch.model.internal.Json;

/** Puts the commands' messages in a client's terms: arguments in place of flags. */
enum Wording {
  PYTHON("="),
  R(" = ");

  /** As {@link Choices#hint} writes it. */
  private static final Pattern HINT =
      Pattern.compile("--([a-z-]+) ('(?:[^']|'\\\\'')*'|\\S+) \\(in a study: data\\.\\1\\)");

  /** An option that a study has too goes by its key. */
  private static final Pattern KEY = Pattern.compile("^'([a-z-]+)'(?= must )");

  private static final Pattern SETTING = Pattern.compile("--set ([\\w.-]+\\+?=[^\\s;]+)");
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![\\w-])(?:option )?('?)--([a-z]+(?:-[a-z]+)*)\\1(?: FILE| DIR)?(?: \\(in a"
              + " study[^)]*\\))?");

  /** The rows of what a request carries are no lines of a file. */
  private static final Pattern LINE =
      Pattern.compile("\\b(the (?:data|measure|regressors|positions|file)(?: \\d+)?), line ");

  private final String sign;

  Wording(String sign) {
    this.sign = sign;
  }

  /** The argument that stands for a flag. */
  String argument(String flag) {
    return flag.replace('-', '_')
        + (this == PYTHON && List.of("from", "lambda").contains(flag) ? "_" : "");
  }

  String of(String message) {
    String text =
        replace(HINT, message, hint -> argument(hint.group(1)) + sign + literal(hint.group(2)));
    text = replace(SETTING, text, setting -> setting.group(1) + " in the study");
    text = replace(KEY, text, key -> "--" + key.group(1));
    text = replace(FLAG, text, flag -> "`" + argument(flag.group(2)) + "`");
    return LINE.matcher(text).replaceAll("$1, row ").replaceFirst("^the study: 1:", "the study:");
  }

  private static String replace(Pattern pattern, String text, Function<MatchResult, String> words) {
    return pattern.matcher(text).replaceAll(match -> Matcher.quoteReplacement(words.apply(match)));
  }

  /** From a word of the shell. */
  private static String literal(String word) {
    String text =
        word.startsWith("'") ? word.substring(1, word.length() - 1).replace("'\\''", "'") : word;
    return Json.quote(text);
  }
}
