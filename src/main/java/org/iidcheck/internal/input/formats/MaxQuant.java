package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Words;

/** MaxQuant's proteinGroups table, whose headers may have passed through R. */
final class MaxQuant {
  private static final Set<String> IDS = Set.of("proteinids", "majorityproteinids");
  private static final Set<String> FLAGS =
      Set.of("reverse", "potentialcontaminant", "contaminant", "onlyidentifiedbysite");

  private static final Pattern INTENSITY =
      Pattern.compile("(?i)^((LFQ|Reporter)[ ._])?Intensity[ ._].");

  private MaxQuant() {}

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (Delimiters.firstLines(source, 20).stream()
        .noneMatch(
            Pattern.compile("(?i)LFQ[ ._]intensity|Protein[ ._]IDs|Potential[ ._]contaminant")
                .asPredicate())) {
      return Optional.empty();
    }
    Delimiters.Head head = Delimiters.detect(source);
    Header header = Header.find(source, head, reading);
    List<String> names = header.names();
    if (names.stream().noneMatch(INTENSITY.asPredicate())) {
      return Optional.empty();
    }
    reading.refuseTranspose(source, "a MaxQuant table");
    ColumnFamily family =
        new Families(source, header, reading)
            .chooseAmongAnnotations()
            .orElseThrow(() -> OneSample.refusal(source, "one column of intensities"));
    int[] samples = family.columns();
    reading.requireRoom(source, samples.length);
    reading.requireDropped(source, names);
    String asked = reading.geneColumn();
    int id =
        asked != null
            ? header.require(source, asked, "--gene-column")
            : IntStream.range(0, names.size())
                .filter(column -> IDS.contains(Sheet.bare(names.get(column))))
                .findFirst()
                .orElse(0);
    int[] flags =
        Indices.where(names.size(), column -> FLAGS.contains(Sheet.bare(names.get(column))));
    int[] textual = IntStream.concat(IntStream.of(id), Arrays.stream(flags)).distinct().toArray();
    Table table =
        TableReader.read(
            source,
            new TableLayout(head.delimiter(), names, header.lastLine(), samples, textual, '#'),
            reading.decimal(),
            reading.workers());
    return Optional.of(table.use(() -> proteins(table, header, id, flags, family, reading)));
  }

  private static MatrixFile proteins(
      Table table, Header header, int id, int[] flags, ColumnFamily family, Reading reading) {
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
                    !WideTable.isSummaryRow(ids.get(row))
                        && !ids.get(row).startsWith("REV__")
                        && !ids.get(row).startsWith("CON__")
                        && Arrays.stream(flags)
                            .noneMatch(flag -> table.column(flag).get(row).equals("+"))));
    // A count of 0 peptides is a value.
    boolean counts = Sheet.bare(family.quantity()).matches(".*(count|peptides)");
    long zeros = counts ? 0 : Intensities.makeZerosMissing(kept, reading);
    reading
        .notes()
        .decide(
            "Read as a MaxQuant table: took its "
                + samples.length
                + " "
                + Words.printable(family.quantity().replaceAll("[._]", " "))
                + " columns, dropped "
                + Words.count(all.genes() - kept.genes(), "row")
                + " flagged as reverse, contaminant or only identified by site, and took "
                + Words.count(zeros, "zero")
                + " as missing.");
    return new MatrixFile(
        kept,
        asRead.genesRead(),
        asRead.missingCells(),
        asRead.complete() && zeros == 0,
        counts ? Stated.NOTHING : Stated.INTENSITIES,
        header.rows().sheet(table.source(), samples, kept.sampleIds(), reading.notes()));
  }
}
