package org.vecgarch.data.internal.reader.layout;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.vecgarch.data.internal.reader.cell.Meaning;

/** What one vendor's column means by numbers and letters that would be faults anywhere else. */
enum Vendor {
  NONE("", "", "(?!)", false),
  /** CRSP marks the mean of bid and ask with a minus sign, and a missing price with 0. */
  CRSP_PRICE("prc|altprc|dlyprc", "permno|permco|cusip|ncusip|ret|retx|shrout", "0(\\.0*)?", true),
  CRSP_RETURN(
      "retx?|dlyretx?|mthretx?",
      "permno|permco|cusip|ncusip|prc",
      "[A-E]|-(44|55|66|77|88|99)(\\.0*)?",
      false);

  private final String headings;
  private final String neighbours;
  private final Pattern gaps;
  private final boolean signIsFlag;

  Vendor(String headings, String neighbours, String gaps, boolean signIsFlag) {
    this.headings = headings;
    this.neighbours = neighbours;
    this.gaps = Pattern.compile(gaps);
    this.signIsFlag = signIsFlag;
  }

  static Vendor of(Header header, int column) {
    String own = Meaning.key(header.heading(column));
    return Arrays.stream(values())
        .filter(
            vendor ->
                vendor != NONE
                    && own.matches(vendor.headings)
                    && header.names().cells().stream()
                        .anyMatch(other -> Meaning.key(other).matches(vendor.neighbours)))
        .findFirst()
        .orElse(NONE);
  }

  boolean isGap(String cell) {
    return this != NONE && gaps.matcher(cell).matches();
  }

  boolean signIsFlag() {
    return signIsFlag;
  }
}
