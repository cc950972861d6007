package org.iidcheck.internal.input.formats;

import java.util.List;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** Refuses the file that a tool writes for each sample, whose columns could pass for samples. */
final class OneSample {
  private OneSample() {}

  /** STAR and HTSeq write no header. STAR's three strands share one count of unmapped reads. */
  static void refuseHeaderless(Source source, Delimiters.Head head) {
    Row first = head.rows().get(0);
    if (first.cell(0).equals("N_unmapped")
        && first.width() == 4
        && first.cells().stream().distinct().count() == 2) {
      throw refusal(source, "STAR's counts for three choices of strand");
    }
    if (!first.comment()
        && head.rows().size() > 2
        && head.rows().stream()
            .allMatch(row -> row.width() == 2 && NumberParser.isNumber(row.cell(1)))) {
      throw refusal(source, "one column of numbers");
    }
  }

  /** Columns that are all named for quantities name no sample. */
  static void refuseQuantities(Source source, List<String> names) {
    if (!names.isEmpty()
        && names.stream().allMatch(name -> QuantityName.isQuantity(name) || Role.STRAND.is(name))) {
      throw refusal(source, Words.quote(names));
    }
  }

  static UserError refusal(Source source, String content) {
    return source.error(
        "this is one sample's file, with {}. Join the files of all samples into one table, with a"
            + " column for each sample and a header of their names.",
        content);
  }
}
