package org.vecgarch.data.internal;

import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;

/** What reads a panel. It is found as a service, so that no model can see its code. */
public interface Reader {
  PanelReader.Reading read(Source source, ReadOptions options);
}
