package plausi.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of Python's codecs, from the table that {@code packaging/bundle_codecs.py} makes of it. */
final class TableCharset extends Charset {
  private static final int LONGEST_SEQUENCE = 3;

  /**
   * What bytes mean after a shift sequence. Most codecs have one state, and no such sequence.
   *
   * @param characters by their bytes, read as a number with a 1 before it
   */
  private record State(String shift, Map<Integer, String> characters) {}

  private final List<State> states = new ArrayList<>();
  private final Map<String, Integer> sequences = new HashMap<>();

  TableCharset(String name, byte[] table) {
    super(name, new String[0]);
    for (ByteBuffer records = ByteBuffer.wrap(table); records.hasRemaining(); ) {
      int key = records.getInt();
      byte[] content = new byte[records.getInt()];
      records.get(content);
      String text = new String(content, StandardCharsets.UTF_8);
      if (key == 0) {
        states.add(new State(text, new HashMap<>()));
        continue;
      }
      for (String character : text.split("\uFFFF", -1)) {
        sequences.putIfAbsent(character, key);
        states.get(states.size() - 1).characters.put(key++, character);
      }
    }
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public boolean canEncode() {
    return states.size() == 1;
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new Decoder();
  }

  @Override
  public CharsetEncoder newEncoder() {
    if (!canEncode()) {
      throw new UnsupportedOperationException(name() + " can only be read");
    }
    return new Encoder();
  }

  private final class Decoder extends CharsetDecoder {
    private State state = states.get(0);

    Decoder() {
      super(TableCharset.this, 1, 1);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      while (in.hasRemaining()) {
        State next = shiftAt(in);
        if (next != null) {
          state = next;
          in.position(in.position() + next.shift.length());
          continue;
        }
        String character = null;
        int length = 0;
        for (int key = 1;
            character == null && length < Math.min(LONGEST_SEQUENCE, in.remaining());
            length++) {
          key = (key << 8) | Byte.toUnsignedInt(in.get(in.position() + length));
          character = state.characters.get(key);
        }
        if (character == null) {
          // Files are decoded whole, so no more bytes can come to complete it.
          return CoderResult.malformedForLength(1);
        } else if (out.remaining() < character.length()) {
          return CoderResult.OVERFLOW;
        }
        out.put(character);
        in.position(in.position() + length);
      }
      return CoderResult.UNDERFLOW;
    }

    private @Nullable State shiftAt(ByteBuffer in) {
      for (State each : states) {
        boolean matches = !each.shift.isEmpty() && each.shift.length() <= in.remaining();
        for (int i = 0; matches && i < each.shift.length(); i++) {
          matches = in.get(in.position() + i) == each.shift.charAt(i);
        }
        if (matches) {
          return each;
        }
      }
      return null;
    }

    @Override
    protected void implReset() {
      state = states.get(0);
    }
  }

  private final class Encoder extends CharsetEncoder {
    Encoder() {
      super(TableCharset.this, 1, LONGEST_SEQUENCE);
    }

    @Override
    protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
      while (in.hasRemaining()) {
        // Some sequences stand for a surrogate pair, or for a letter with its accent.
        Integer key = in.remaining() < 2 ? null : sequences.get(in.subSequence(0, 2).toString());
        int taken = key == null ? 1 : 2;
        key = key != null ? key : sequences.get(String.valueOf(in.charAt(0)));
        if (key == null) {
          return CoderResult.unmappableForLength(1);
        }
        int length = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(key)) / Byte.SIZE;
        if (out.remaining() < length) {
          return CoderResult.OVERFLOW;
        }
        for (int i = length - 1; i >= 0; i--) {
          out.put((byte) (key >> (i * Byte.SIZE)));
        }
        in.position(in.position() + taken);
      }
      return CoderResult.UNDERFLOW;
    }
  }
}
