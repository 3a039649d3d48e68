package org.vecgarch.spark.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A CRC for each block of a journal's file, so that a reader of any part of it can verify that
 * part. Parquet's own cover the pages' data, but neither their headers nor the footer.
 *
 * <p>They follow the footer and count in its length, as the signature of a signed footer does, so
 * the file stays Parquet: data, footer, CRCs, their number, a mark, the footer's length, "PAR1".
 */
final class Checksums {
  private static final int BLOCK = 1 << 18;
  private static final int MARK = 0x56474353;

  /** The footer's length and "PAR1". */
  private static final int END = 8;

  private Checksums() {}

  private static ByteBuffer numbers(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int crc(byte[] bytes, int from, int to) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }

  /** Adds them to a Parquet file when it is closed. */
  static OutputStream adding(OutputStream out) {
    return new OutputStream() {
      private final List<Integer> sums = new ArrayList<>();
      private final byte[] held = new byte[BLOCK + END];
      private int size;
      private boolean closed;

      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; ) {
          int more = Math.min(length - done, held.length - size);
          System.arraycopy(bytes, from + done, held, size, more);
          size += more;
          done += more;
          if (size == held.length) {
            passOn();
          }
        }
      }

      /** All but what may be the file's end. */
      private void passOn() throws IOException {
        sums.add(crc(held, 0, size - END));
        out.write(held, 0, size - END);
        System.arraycopy(held, size - END, held, 0, END);
        size = END;
      }

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          passOn();
          byte[] end = new byte[Integer.BYTES * (sums.size() + 2) + END];
          ByteBuffer added = numbers(end);
          sums.forEach(added::putInt);
          added.putInt(sums.size()).putInt(MARK);
          added.putInt(numbers(held).getInt() + added.position()).put(held, END / 2, END / 2);
          out.write(end);
          out.close();
        }
      }
    };
  }

  /** The file with each block verified as it is read. A block that fails throws {@code damaged}. */
  static InputFile verifying(InputFile file, Supplier<RuntimeException> damaged)
      throws IOException {
    long length = file.getLength();
    try (SeekableInputStream in = file.newStream()) {
      if (length < 2 * END) {
        throw damaged.get();
      }
      ByteBuffer last = numbers(read(in, length - 2 * END, END));
      int count = last.getInt();

      long covered = length - 2 * END - (long) Integer.BYTES * count;
      if (last.getInt() != MARK || covered < 0 || count != covered / BLOCK + 1) {
        throw damaged.get();
      }
      return new Verified(
          file, covered, numbers(read(in, covered, Integer.BYTES * count)), damaged);
    }
  }

  private static byte[] read(SeekableInputStream in, long from, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.seek(from);
    in.readFully(bytes);
    return bytes;
  }

  private record Verified(
      InputFile file, long covered, ByteBuffer sums, Supplier<RuntimeException> damaged)
      implements InputFile {
    @Override
    public long getLength() {
      return covered + sums.capacity() + 2 * END;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      Blocks blocks = new Blocks(this, file.newStream());
      return new DelegatingSeekableInputStream(blocks) {
        @Override
        public long getPos() {
          return blocks.position;
        }

        @Override
        public void seek(long position) {
          blocks.position = position;
        }
      };
    }
  }

  private static final class Blocks extends InputStream {
    private final Verified file;
    private final SeekableInputStream raw;
    private long position;
    private long start;
    private byte[] block = {};

    Blocks(Verified file, SeekableInputStream raw) {
      this.file = file;
      this.raw = raw;
    }

    @Override
    public int read() throws IOException {
      return fill() ? block[(int) (position++ - start)] & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = (int) Math.min(length, start + block.length - position);
      System.arraycopy(block, (int) (position - start), bytes, from, count);
      position += count;
      return count;
    }

    /** The last block goes on to the file's end. */
    private boolean fill() throws IOException {
      if (position >= file.getLength()) {
        return false;
      }
      if (position < start || position >= start + block.length) {
        int index = (int) (Math.min(position, file.covered) / BLOCK);
        start = (long) index * BLOCK;
        int checked = (int) Math.min(BLOCK, file.covered - start);
        block =
            Checksums.read(raw, start, checked < BLOCK ? (int) (file.getLength() - start) : BLOCK);
        if (crc(block, 0, checked) != file.sums.getInt(Integer.BYTES * index)) {
          throw file.damaged.get();
        }
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      raw.close();
    }
  }
}
