package org.iidcheck.internal.input.formats;

import java.util.List;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/**
 * What the options say of the matrix's file.
 *
 * @param columns the quantity that --columns asks for
 * @param missingCodes the numbers among the words of --missing
 * @param keepZeros whether --zero says that 0 is a value, whatever the format
 */
public record FileOptions(
    boolean transpose,
    @Nullable String columns,
    @Nullable String geneColumn,
    @Nullable DecimalMark decimal,
    @Nullable String layer,
    List<String> dropColumns,
    List<Double> missingCodes,
    boolean keepZeros) {
  /** Refuses any option that only some formats take, and that is none of these. */
  public void allow(Source source, String format, String... taken) {
    List<String> flags =
        List.of("--transpose", "--columns", "--gene-column", "--decimal", "--layer");
    boolean[] given = {
      transpose, columns != null, geneColumn != null, decimal != null, layer != null
    };
    for (String flag : Indices.pick(flags, Indices.where(given.length, k -> given[k]))) {
      if (!List.of(taken).contains(flag)) {
        throw source.error(
            "this is {}, to which {} does not apply. Leave out {}.", format, flag, flag);
      }
    }
  }
}
