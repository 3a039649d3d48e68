package org.vecgarch.report.internal.render;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table for programs, whose cells are text, numbers, dates or null. */
public record Listing(List<String> headings, List<List<?>> rows) {
  public static Listing of(List<String> headings, Stream<? extends List<?>> rows) {
    return new Listing(headings, rows.<List<?>>map(row -> row).toList());
  }

  /** A row of some labels, then numbers. */
  public static List<?> row(Stream<?> labels, double[] numbers) {
    return Stream.concat(labels, Arrays.stream(numbers).boxed()).toList();
  }

  public String toCsv(Csv csv) {
    return rows.stream().map(csv::line).collect(Collectors.joining("", csv.header(headings), ""));
  }
}
