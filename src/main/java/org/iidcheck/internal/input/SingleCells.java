package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.CellColumns;
import org.iidcheck.internal.input.sheet.DesignColumns;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.FeatureKind;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Unsummed;
import org.iidcheck.internal.util.Progress;
import org.jspecify.annotations.Nullable;

/** Notices a matrix whose columns are single cells, by its values, names and annotations. */
record SingleCells(RawMatrix matrix, Annotations annotations, DesignColumns design) {
  private static final int FEWEST = 50;
  private static final int SLOW_FROM = 2000;
  private static final int GENES_JUDGED = 2000;
  private static final int COLUMNS_JUDGED = 200;

  /** Bulk libraries have fewer zeros among their common genes, and fewer counts of 1. */
  private static final double MANY_ZEROS = 0.2;

  private static final double MANY_ONES = 0.25;

  /** Cells that are read deeply still lack genes of which others have hundreds of reads. */
  private static final double MANY_DROPOUTS = 0.15;

  private static final double WELL_COVERED = 100;

  private static final double MOSTLY_FLOORED = 0.5;

  private static final Pattern BARCODE = Pattern.compile("(?s)(.*[^A-Z])?[ACGT]{14,32}([^A-Z].*)?");

  /** Tables of microbes are as sparse, and so are proteins' spectral counts. */
  private static final Pattern TAXON =
      Pattern.compile(
          "(?s)(?i:z?otu|asv|denovo|seq)[_."
              + " -]?\\d+.*|.*\\b[dkpcofgs]__.*|[0-9a-f]{32}|[ACGT]{50,}|(?i:.*(bacter|coccus|bacillus|aceae).*)");

  /** Null unless they look like cells, which it warns of. */
  @Nullable Unsummed find(Notes notes, Progress progress) {
    if (matrix.samples() < FEWEST
        || countsCells()
        || FeatureKind.most(matrix.geneIds(), TAXON)
        || FeatureKind.proteins(matrix.geneIds())
        || eachItsOwnSubject()
        || !lookLikeCells()) {
      return null;
    }
    Unsummed cells = new Unsummed(CellColumns.options(annotations.tables(), design.all()));
    notes.warn(cells.warning());
    if (matrix.samples() > SLOW_FROM && matrix.samples() <= Limits.MOST_SAMPLES) {
      progress.note("To check so many cells one by one takes long. " + cells.warning());
    }
    return cells;
  }

  /** That is how a user says that they are no cells. */
  private boolean eachItsOwnSubject() {
    String subject = design.subject();
    return subject != null
        && annotations.has(subject)
        && annotations.find(subject, "--subject").levels().size() == matrix.samples();
  }

  /** The samples of such a sheet are sums already. */
  private boolean countsCells() {
    return columns(Role.OF_SUMS).anyMatch(column -> NumberParser.isNumber(column.get(0)));
  }

  private Stream<List<String>> columns(Role role) {
    return annotations.tables().stream()
        .flatMap(sheet -> Arrays.stream(role.among(sheet.columns())).mapToObj(sheet::column));
  }

  private boolean lookLikeCells() {
    int[] genes = GeneSample.choose(matrix.geneIds(), GENES_JUDGED);
    Arrays.sort(genes);
    Matrix x =
        matrix.select(genes, GeneSample.choose(matrix.sampleIds(), COLUMNS_JUDGED)).toMatrix();
    // Genotypes and calls of presence are no counts.
    if (Arrays.stream(x.values()).noneMatch(value -> value > 2)) {
      return false;
    }
    Sparsity seen = new Sparsity(x);
    boolean named =
        FeatureKind.most(matrix.sampleIds(), BARCODE)
            || (columns(Role.OF_CELLS).findAny().isPresent() && seen.zeros() >= MANY_ZEROS);
    return (named
            && (!seen.whole()
                || seen.ones() >= MANY_ONES / 2
                || seen.dropouts(WELL_COVERED) >= MANY_DROPOUTS / 2))
        || (seen.zeros() >= MANY_ZEROS && seen.ones() >= MANY_ONES && !seen.negative())
        || (seen.negative() && seen.floored() >= MOSTLY_FLOORED)
        || (seen.whole()
            && seen.dropouts(WELL_COVERED) >= MANY_DROPOUTS
            && seen.small() >= MANY_ONES / 4);
  }
}
