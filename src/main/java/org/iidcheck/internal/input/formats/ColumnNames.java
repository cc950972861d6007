package org.iidcheck.internal.input.formats;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Vendors;

/** What a column's header says about it. */
final class ColumnNames {
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "|x|v1|unnamed0|index|name|names|row|rows|rownames|tag|.*id|.*ids|idref|.*identifier|.*symbol|.*accession"
              + "|(gene|probe|probeset|feature|protein|transcript|sample|ensembl|ensemblgene|entrez|entrezgene|locus|cell|cpg|otu)s?(name|names)?");

  private static final Pattern ANNOTATION =
      Pattern.compile(
          "(gene|transcript|tx|exon|exonic|effective|eff|cds|feature|mean)?(length|len|width|size)(bp|kb)?"
              + "|(gene|tx|transcript|chrom|chromosome)?(start|end|stop)(pos|position|bp)?|chr|chrom|chromosome(name)?|seqnames?|strand|pos|position|mapinfo"
              + "|entrez.*|ncbi.*|hgnc.*|taxid|gc|(gene)?gc(content|percent|pct)|percentagegenegccontent"
              + "|(external)?(gene|probe|probeset|feature|protein|transcript|ensembl|ensemblgene)s?(id|ids|name|names|symbol|type|biotype|title|description)?"
              + "|id|symbol|name|description|biotype|annotation"
              + "|basemean|log2foldchange|logfc|logcpm|aveexpr|lfcse|pvalue|pval|padj|adjpval|qvalue|fdr|total|sum|mean|median|average|rowmeans?|rowsums?|.*detectionp.*");

  /** Numbers that describe a sample, in a table whose rows are samples. */
  private static final Pattern COVARIATE =
      Pattern.compile(
          "age|sex|gender|batch|group|condition|class|label|status|lane|plate|run|runorder|order|date|day|time|rin|bmi|dose|weight|replicate|subject|patient|donor|libsize|librarysize");

  private static final Pattern TEST_RESULT =
      Pattern.compile("log2foldchange|log2?fc|logcpm|aveexpr|lfcse|pvalue|pval|padj|adjpval|fdr");

  /** A word of a name such as "mean_ctl" or "log2FC a vs b". */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(?<![a-z])(mean|average|avg|median|stdev|sum|log2?.?fc|(log2)?fold.?change|p.?val(ue)?|q.?value|padj|fdr)(?![a-z])");

  private static final Pattern STEM = Pattern.compile("\\p{L}*");

  private ColumnNames() {}

  static boolean identifier(String name) {
    return IDENTIFIER.matcher(Sheet.bare(name)).matches();
  }

  static boolean geneAnnotation(String name) {
    return ANNOTATION.matcher(Sheet.bare(name)).matches()
        || Vendors.is(Vendors.Role.ANNOTATION, name);
  }

  static boolean testResult(String name) {
    return TEST_RESULT.matcher(Sheet.bare(name)).matches();
  }

  static boolean summary(String name) {
    return SUMMARY.matcher(name).find();
  }

  static boolean describesFeatures(String name) {
    return identifier(name) || geneAnnotation(name) || summary(name);
  }

  /** Most samples' names hold a digit, and few annotations' do. */
  static boolean numbered(String name) {
    return name.chars().anyMatch(Character::isDigit);
  }

  /** The letters that a name starts with, which replicates share. */
  static String stem(String name) {
    Matcher letters = STEM.matcher(name);
    return letters.lookingAt() ? letters.group().toLowerCase(Locale.ROOT) : "";
  }

  static boolean sampleAnnotation(String name) {
    return COVARIATE.matcher(Sheet.bare(name)).matches();
  }
}
