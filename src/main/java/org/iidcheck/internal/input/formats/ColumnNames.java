package org.iidcheck.internal.input.formats;

import java.util.regex.Pattern;
import org.iidcheck.internal.input.sheet.Sheet;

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

  private ColumnNames() {}

  static boolean identifier(String name) {
    return IDENTIFIER.matcher(Sheet.bare(name)).matches();
  }

  static boolean geneAnnotation(String name) {
    return ANNOTATION.matcher(Sheet.bare(name)).matches();
  }

  static boolean sampleAnnotation(String name) {
    return COVARIATE.matcher(Sheet.bare(name)).matches();
  }
}
