package org.iidcheck.internal.input;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.DateOrder;
import org.iidcheck.internal.input.sheet.DesignColumns;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.jspecify.annotations.Nullable;

/** Which files to read, and which of their columns make the design. */
public record ImportOptions(
    Source matrix,
    @Nullable Source sheet,
    DesignColumns design,
    @Nullable String sizeFactor,
    List<String> exclusions,
    List<String> pools,
    boolean transpose,
    @Nullable String idColumn,
    @Nullable String columns,
    @Nullable String geneColumn,
    boolean keepZeros,
    List<String> dropColumns,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable String layer) {

  List<String> designColumns() {
    return design.all();
  }

  /** Every column of annotations that an option names. */
  List<String> namedColumns() {
    return Stream.of(
            design.all().stream(),
            Stream.ofNullable(sizeFactor),
            exclusions.stream().map(Annotations::columnOf),
            pools.stream().map(Annotations::columnOf))
        .flatMap(names -> names)
        .toList();
  }
}
