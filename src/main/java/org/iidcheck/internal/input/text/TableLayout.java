package org.iidcheck.internal.input.text;

import java.util.List;

/**
 * Where a table's rows are, and what to take from them.
 *
 * @param header a name for every cell of a row
 * @param lastHeaderLine the line on which the last row in front of the data starts
 * @param measured the columns to read as numbers
 * @param textual the columns to keep as text, ascending
 * @param commentMark rows that start with this are passed over
 * @param footers whether rows such as "LOD" are passed over too, and counted as comments
 */
public record TableLayout(
    char delimiter,
    List<String> header,
    int lastHeaderLine,
    int[] measured,
    int[] textual,
    char commentMark,
    boolean footers) {}
