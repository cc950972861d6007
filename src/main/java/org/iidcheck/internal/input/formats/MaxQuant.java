package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;

/** MaxQuant's proteinGroups table, whose headers may have passed through R. */
final class MaxQuant {
  private static final Set<String> IDS = Set.of("proteinids", "majorityproteinids");
  private static final Set<String> FLAGS =
      Set.of("reverse", "potentialcontaminant", "contaminant", "onlyidentifiedbysite");

  private MaxQuant() {}

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (Delimiters.firstLines(source, 20).stream()
        .noneMatch(Pattern.compile("(?i)LFQ[ ._]intensity|Protein[ ._]IDs").asPredicate())) {
      return Optional.empty();
    }
    Delimiters.Head head = Delimiters.detect(source);
    Header header = Header.find(source, head, Set.of());
    List<String> names = header.names();
    int[] lfq = startingWith(names, "LFQ[ ._]intensity");
    int[] samples = lfq.length > 0 ? lfq : startingWith(names, "Intensity");
    if (samples.length == 0) {
      return Optional.empty();
    }
    reading.refuseTranspose(source, "a MaxQuant table");
    reading.requireRoom(source, samples.length);
    reading.requireDropped(source, names);
    int id =
        IntStream.range(0, names.size())
            .filter(column -> IDS.contains(Sheet.bare(names.get(column))))
            .findFirst()
            .orElse(0);
    int[] flags =
        Indices.where(names.size(), column -> FLAGS.contains(Sheet.bare(names.get(column))));
    int[] textual = IntStream.concat(IntStream.of(id), Arrays.stream(flags)).distinct().toArray();
    Table table =
        TableReader.read(
            source,
            new TableLayout(head.delimiter(), names, header.line(), samples, textual, '#'),
            reading.decimal(),
            reading.workers());
    return Optional.of(table.use(() -> proteins(table, id, flags, lfq.length > 0, reading)));
  }

  private static int[] startingWith(List<String> names, String prefix) {
    return Indices.where(
        names.size(), column -> names.get(column).matches("(?is)" + prefix + "[ ._].+"));
  }

  private static MatrixFile proteins(
      Table table, int id, int[] flags, boolean lfq, Reading reading) {
    int[] samples = table.layout().measured();
    table.requireNumbers(Indices.upTo(samples.length));
    List<String> ids = table.column(id);
    RawMatrix all =
        RawMatrix.whole(ids, Indices.pick(table.layout().header(), samples), table.values());
    MatrixFile asRead = MatrixFile.of(all, null, reading.workers());
    RawMatrix kept =
        all.keepGenes(
            Indices.where(
                ids.size(),
                row ->
                    !DelimitedMatrix.isSummaryRow(ids.get(row))
                        && !ids.get(row).startsWith("REV__")
                        && !ids.get(row).startsWith("CON__")
                        && Arrays.stream(flags)
                            .noneMatch(flag -> table.column(flag).get(row).equals("+"))));
    AtomicLong zeros = new AtomicLong();
    kept.update(
        reading.workers(),
        protein -> {
          zeros.addAndGet(Arrays.stream(protein).filter(value -> value == 0).count());
          Arrays.setAll(protein, j -> protein[j] == 0 ? Double.NaN : protein[j]);
        });
    reading
        .notes()
        .decide(
            "Read as a MaxQuant table: took its "
                + samples.length
                + (lfq ? " LFQ intensity" : " Intensity")
                + " columns, dropped "
                + Words.count(all.genes() - kept.genes(), "row")
                + " flagged as reverse, contaminant or only identified by site, and took "
                + Words.count(zeros.get(), "zero")
                + " as missing.");
    return new MatrixFile(
        kept,
        asRead.genesRead(),
        asRead.missingCells(),
        asRead.complete() && zeros.get() == 0,
        false,
        null);
  }
}
