package org.vecgarch.model.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Parameter;

/** JSON trees, read, built and printed without an ObjectMapper, which is slow to start. */
public final class Json {

  /** A request to the engine may hold a whole model file as one string. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  /** {@code origin} names the text in messages. */
  public static JsonNode parse(String text, String origin) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return parser.nextToken() == null ? JsonNodeFactory.instance.missingNode() : read(parser);
    } catch (JsonProcessingException e) {
      throw new InputException(
          origin
              + " is not valid JSON"
              + (e.getLocation() == null ? "" : ", at line " + e.getLocation().getLineNr()),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode read(JsonParser parser) throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode out = object();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          out.set(name, read(parser));
        }
        yield out;
      }
      case START_ARRAY -> {
        ArrayNode out = array();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          out.add(read(parser));
        }
        yield out;
      }
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.INT
              ? nodes.numberNode(parser.getIntValue())
              : nodes.numberNode(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
      case VALUE_NULL -> nodes.nullNode();
      default -> nodes.textNode(parser.getText());
    };
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ArrayNode array() {
    return JsonNodeFactory.instance.arrayNode();
  }

  /** Any value as a tree. A matrix is an array of rows, and what has no form of its own is text. */
  public static JsonNode of(Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof double[] numbers) {
      ArrayNode out = array();
      Arrays.stream(numbers).forEach(out::add);
      return out;
    }
    if (value instanceof DMatrixRMaj matrix) {
      return of(List.of(Matrices.toArrays(matrix)));
    }
    if (value instanceof Collection<?> entries) {
      return array().addAll(entries.stream().map(Json::of).toList());
    }
    if (value instanceof Map<?, ?> entries) {
      ObjectNode out = object();
      entries.forEach((key, entry) -> out.set(key.toString(), of(entry)));
      return out;
    }
    if (value instanceof Optional<?> maybe) {
      return of(maybe.orElse(null));
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof Boolean flag) {
      return nodes.booleanNode(flag);
    }
    if (value == null || value instanceof JsonNode) {
      return value == null ? nodes.nullNode() : (JsonNode) value;
    }
    return nodes.textNode(
        value instanceof Enum<?> constant ? Names.of(constant) : value.toString());
  }

  private static JsonNode number(Number number) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (number instanceof Double || !Double.isFinite(number.doubleValue())) {
      return nodes.numberNode(number.doubleValue());
    }
    return nodes.numberNode(new BigDecimal(number.toString()));
  }

  /** Each parameter by name: a number, an array, or an array of rows. */
  public static ObjectNode parameters(List<Parameter> parameters) {
    ObjectNode out = object();
    for (Parameter parameter : parameters) {
      DMatrixRMaj value = parameter.value();
      out.set(
          parameter.name(),
          switch (parameter.rank()) {
            case 0 -> out.numberNode(value.get(0));
            case 1 -> of(value.data);
            default -> of(value);
          });
    }
    return out;
  }

  /** Indented text, in which a number that is not finite is null. */
  public static String print(JsonNode tree) {
    return print(
            tree,
            new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n")))
        + "\n";
  }

  private static String print(JsonNode tree, PrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(tree, out.setPrettyPrinter(layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Text as a literal of JSON. */
  public static String quote(String text) {
    return compact(JsonNodeFactory.instance.textNode(text));
  }

  /** A tree without white space. */
  public static String compact(JsonNode tree) {
    return print(tree, new MinimalPrettyPrinter());
  }

  private static void write(JsonNode node, JsonGenerator out) throws IOException {
    if (node.isObject()) {
      out.writeStartObject();
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        out.writeFieldName(field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (node.isArray()) {
      out.writeStartArray();
      for (JsonNode element : node) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (node.isNull() || (node.isDouble() && !Double.isFinite(node.doubleValue()))) {
      out.writeNull();
    } else if (node.isTextual()) {
      out.writeString(node.textValue());

    } else {
      out.writeRawValue(node.asText());
    }
  }

  /** As little-endian doubles in Base64, so that none is rounded or loses its NaN. */
  public static String encode(double[] numbers) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * numbers.length).order(java.nio.ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(numbers);
    return java.util.Base64.getEncoder().encodeToString(bytes.array());
  }

  public static double[] decode(String text) {
    java.nio.DoubleBuffer buffer =
        ByteBuffer.wrap(java.util.Base64.getDecoder().decode(text))
            .order(java.nio.ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    double[] numbers = new double[buffer.remaining()];
    buffer.get(numbers);
    return numbers;
  }
}
