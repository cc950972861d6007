package org.iidcheck.internal.study;

import java.util.List;
import java.util.regex.Pattern;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/** Finds what the rows of a matrix should be called. */
public final class FeatureKind {
  /**
   * UniProt accessions and entry names, alone or in a FASTA header, and Olink's, SomaScan's,
   * Ensembl's and RefSeq's ids.
   */
  private static final Pattern PROTEIN =
      Pattern.compile(
          "(?s)((sp|tr)\\|.+|[OPQ]\\d[A-Z\\d]{3}\\d|[A-NR-Z]\\d([A-Z][A-Z\\d]{2}\\d){1,2}|[A-Z\\d]{2,10}_[A-Z]{3}[A-Z\\d]{0,2}|OID\\d{5}|seq\\.\\d+\\.\\d+|\\d{4,5}-\\d{1,3}|ENS[A-Z]*P\\d{11}|[NXYW]P_\\d+)([-.;|,"
              + " ].*)?");

  private static final Pattern GENE = Pattern.compile("(?s)ENS[A-Z]*[GT]\\d{11}.*|.*_at");

  /** Methylation probes, compounds, peaks and genomic regions. */
  private static final Pattern OTHER =
      Pattern.compile(
          "cg\\d{8}(_\\w+)?|HMDB\\d+|CHEBI:\\d+|M\\d+T\\d+(_\\d+)?|chr\\w+[:_-]\\d+[_-]\\d+");

  private FeatureKind() {}

  /** "protein" or "feature"; null for genes. */
  public static @Nullable String noun(List<String> ids, boolean intensities) {
    if (proteins(ids)) {
      return "protein";
    }
    return most(ids, OTHER) || (intensities && !genes(ids)) ? "feature" : null;
  }

  public static boolean proteins(List<String> ids) {
    return most(ids, PROTEIN);
  }

  /** Whether the ids are surely those of genes. Symbols could stand for proteins too. */
  public static boolean genes(List<String> ids) {
    return most(ids, GENE);
  }

  /** Whether most of some names are of a kind. */
  public static boolean most(List<String> ids, Pattern kind) {
    List<String> some = Indices.pick(ids, GeneSample.choose(ids, 200));
    return 2 * some.stream().filter(kind.asMatchPredicate()).count() > some.size();
  }
}
