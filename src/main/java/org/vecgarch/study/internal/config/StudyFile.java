package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;

/** The text of a study and of the files that it includes, parsed but not yet resolved. */
final class StudyFile {
  /** Links and detours through folders can hide a cycle from a comparison of names. */
  private static final int DEEPEST = 20;

  private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\{\\??\\s*([^}]*?)\\s*}");
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(#|//).*");
  private static final Pattern ABSOLUTE = Pattern.compile("/.*|[a-zA-Z][\\w+.-]+:/.*");

  private final Function<String, Source> open;
  private final List<String> files = new ArrayList<>();
  private final Deque<String> including = new ArrayDeque<>();
  private final Set<String> substituted = new HashSet<>();
  private final Config config;

  /** {@code location} names the text in messages, and is where its relative paths start. */
  StudyFile(String location, String text, Function<String, Source> open) {
    this.open = open;
    config = parse(location, text);
  }

  Config config() {
    return config;
  }

  /** Whether some ${…} refers to a key, or to a section that holds it. */
  boolean substitutes(String key) {
    return substituted.stream().anyMatch(path -> key.equals(path) || key.startsWith(path + "."));
  }

  /** A path from the place of the file in which it was written. */
  String locate(ConfigValue path) {
    // A value that is joined from several places names them all, its beginning first.
    String origin = path.origin().description();
    String file =
        files.stream()
            .filter(name -> origin.contains(name + ": "))
            .min(Comparator.comparingInt(name -> origin.indexOf(name + ": ")))
            .orElse(files.get(0));
    return beside(file, path.unwrapped().toString());
  }

  private static String beside(String file, String path) {
    return ABSOLUTE.matcher(path).matches()
        ? path
        : file.substring(0, file.lastIndexOf('/') + 1) + path;
  }

  private Config parse(String location, String text) {
    if (including.contains(location) || including.size() > DEEPEST) {
      throw new InputException(
          "%s includes itself%s; remove the include"
              .formatted(
                  including.contains(location) ? location : including.getLast(),
                  location.equals(including.peek()) ? "" : ", through " + including.peek()));
    }
    files.add(location);
    SUBSTITUTION
        .matcher(COMMENT.matcher(text).replaceAll(""))
        .results()
        .forEach(match -> substituted.add(match.group(1)));
    including.push(location);
    Config parsed =
        ConfigFactory.parseString(
            text,
            ConfigParseOptions.defaults()
                .setSyntax(
                    location.endsWith(".properties") ? ConfigSyntax.PROPERTIES : ConfigSyntax.CONF)
                .setOriginDescription(location)
                .setIncluder(new Includer(location)));
    including.pop();
    return parsed;
  }

  /** HOCON skips a missing file, which would run another study than the one that was meant. */
  private final class Includer
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    private final String from;

    Includer(String from) {
      this.from = from;
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      return first(List.of(beside(from, what)));
    }

    /** HOCON's own meaning, from the working folder, comes second. */
    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return first(List.of(beside(from, what.getPath()), what.getPath()));
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return ConfigFactory.parseURL(what, ConfigParseOptions.defaults().setAllowMissing(false))
          .root();
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return ConfigFactory.parseResourcesAnySyntax(
              what, ConfigParseOptions.defaults().setAllowMissing(false))
          .root();
    }

    private ConfigObject first(List<String> places) {
      List<InputException> failures = new ArrayList<>();
      for (String place : places) {
        for (String extension : List.of("", ".conf", ".json", ".properties")) {
          String text;
          try {
            text = open.apply(place + extension).text();
          } catch (InputException e) {
            failures.add(e);
            continue;
          }
          return parse(place + extension, text).root();
        }
      }
      throw new InputException(
          from + ": an include failed: " + failures.get(0).getMessage(), failures.get(0));
    }
  }
}
