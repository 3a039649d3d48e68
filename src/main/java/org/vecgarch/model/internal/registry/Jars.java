package org.vecgarch.model.internal.registry;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.model.Plugin;

/** Loads the jars that a user names: plug-ins, and the libraries that they need. */
public final class Jars extends URLClassLoader {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private final List<Path> paths = new ArrayList<>();

  public Jars(List<Path> jars, ClassLoader parent) {
    super(new URL[0], parent);
    for (Path jar : jars) {
      try {
        // A class loader passes over a file that it cannot read.
        Files.size(jar);
        new ZipFile(jar.toFile()).close();
        addURL(jar.toUri().toURL());
        paths.add(jar.toAbsolutePath());
      } catch (IOException e) {
        throw new InputException(
            "--jars: cannot read " + jar + " as a jar: " + Source.reason(e), e);
      }
    }
    if (findResource(SERVICES) == null) {
      throw new InputException(
          "--jars: no jar holds a plug-in, since none has the file " + SERVICES);
    }
  }

  List<Path> paths() {
    return paths;
  }
}
