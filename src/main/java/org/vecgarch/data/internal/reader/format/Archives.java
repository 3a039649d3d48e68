package org.vecgarch.data.internal.reader.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Unpacks gzip and zip in memory, and stops at the limit on size whatever the archive claims. */
final class Archives {
  private static final int CHUNK = 1 << 20;

  private Archives() {}

  private static byte[] drain(String name, InputStream in, ReadContext context) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      context.spend(name, chunk.length);
      out.write(chunk);
    }
    return out.toByteArray();
  }

  static byte[] gunzip(String name, byte[] bytes, ReadContext context) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return drain(name, in, context);
    } catch (IOException e) {
      throw new InputException(name + " is not a readable gzip file; it may be cut short", e);
    }
  }

  private static ZipFile open(byte[] bytes) throws IOException {
    return ZipFile.builder().setByteArray(bytes).get();
  }

  private static InputException broken(String name, IOException cause) {
    return new InputException(
        name + " is not a readable zip archive or xlsx workbook; it may be cut short or encrypted",
        cause);
  }

  static boolean isWorkbook(String name, byte[] bytes) {
    try (ZipFile zip = open(bytes)) {
      return zip.getEntry("[Content_Types].xml") != null;
    } catch (IOException e) {
      throw broken(name, e);
    }
  }

  /** The files whose paths in the archive are wanted, each named by the archive and that path. */
  static List<Source> entries(
      String name, byte[] bytes, Predicate<String> wanted, ReadContext context) {
    try (ZipFile zip = open(bytes)) {
      List<Source> files = new ArrayList<>();
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory() && wanted.test(entry.getName())) {
          try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = drain(name, in, context);
            java.util.zip.CRC32 sum = new java.util.zip.CRC32();
            sum.update(content);
            if (sum.getValue() != entry.getCrc()) {
              throw new IOException("wrong checksum of " + entry.getName());
            }
            files.add(new MemoryFile(name + "/" + entry.getName(), () -> content));
          }
        }
      }
      return files;
    } catch (IOException e) {
      throw broken(name, e);
    }
  }
}
