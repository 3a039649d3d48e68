package org.vecgarch.data;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.vecgarch.data.internal.FirstJar;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Reader;

/** Reads a panel of returns from a user's file or folder, as it is. */
public final class PanelReader {
  /** The most assets that are read at once. */
  public static final int MOST_ASSETS = 1000;

  /**
   * A panel, and what the user should hear about it.
   *
   * @param log what was read, then what was dropped or assumed, then warnings
   */
  public record Reading(Panel panel, List<Note> log) {
    /** The same as lines of text. */
    public List<String> notes() {
      return log.stream().map(Note::toString).toList();
    }

    /** As {@link Panel#requireFittable}, naming the file. */
    public void requireFittable(String file) {
      requireFittable(file, Fittable.fewestDays(panel.dimension()));
    }

    public void requireFittable(String file, int fewestDays) {
      try {
        panel.requireFittable(fewestDays);
      } catch (InputException e) {
        throw new InputException(file + ": " + e.getMessage(), e);
      }
    }
  }

  private PanelReader() {}

  /** As {@link #read(Source, ReadOptions)}, for a local file or folder. */
  public static Reading read(Path path, ReadOptions options) {
    return read(Source.of(path), options);
  }

  /**
   * Reads the chosen assets on the dates that they share, or on all dates where gaps are kept.
   *
   * @throws InputException if the file is broken or ambiguous
   */
  public static Reading read(Source source, ReadOptions options) {
    return ServiceLoader.load(Reader.class, new FirstJar())
        .findFirst()
        .orElseThrow()
        .read(source, options);
  }
}
