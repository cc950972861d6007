package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Courses;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.util.RText;
import org.iidcheck.internal.util.Words;

/**
 * The lines of R that test the genes as the repaired list does. lmFit takes weights but has one
 * variance for all groups, so the fit is written out, and limma moderates it.
 */
record RTests(Origin origin, GeneLists.Testing testing, boolean trend) {
  private static final String FROM_READS =
      """
      # Logarithms whose mean does not depend on a sample's depth.
      one_read <- as.numeric(sheet$%s)
      prior <- %s
      y <- t(y) / as.numeric(sheet$%s)
      y <- t(log2(y + prior) + one_read * y / (y + prior)^2 / log(4))\
      """;

  private static final String FIT =
      """
      varies <- function(y) apply(y, 1, function(gene) isTRUE(sd(gene, na.rm = TRUE) > 1e-12))
      # One gene, weighted: its difference, and its variance pooled and as the compared samples have it.
      fit_gene <- function(values, variances, design, courses = NULL, others_help = TRUE) {
        seen <- !is.na(values)
        root <- sqrt(mean(variances) / variances[seen])
        left_by <- function(columns, z) {
          terms <- qr(root * columns[seen, , drop = FALSE])
          list(left = qr.resid(terms, root * z[seen]), free = 1 - rowSums(qr.Q(terms)[, seq_len(terms$rank), drop = FALSE]^2))
        }
        target <- left_by(design[, -ncol(design), drop = FALSE], design[, ncol(design)])$left
        size <- sum(target^2)
        if (size <= 1e-16 * sum((root * design[seen, ncol(design)])^2)) size <- NA
        own <- all <- left_by(design, values)
        if (!is.null(courses)) own <- Map(`-`, all, left_by(cbind(design, courses), values))
        if (!others_help) all <- own
        df <- round(sum(all$free))
        pooled <- sum(all$left^2) / df
        if (df > 0 && df * pooled <= 1e-26 * sum(values[seen]^2)) pooled <- 0
        part <- ifelse(own$free > 1e-6, target^2 / size / own$free, 0)
        has_own <- isTRUE(sum(part * own$free) > 1e-6 && pooled > 0)
        part <- part / sum(part * own$free)
        c(difference = sum(target * root * values[seen]) / size, error = size^-0.5, pooled = pooled, df = df,
          own = if (has_own) sum(part * own$left^2) else pooled, own_df = if (has_own) max(1, 1 / sum(part^2 * own$free)) else df)
      }
      # All genes: the more the two variances disagree, the more their own counts.
      fit_genes <- function(y, variances, ...) {
        means <- rowMeans(y, na.rm = TRUE)
        fits <- matrix(c(NA, NA, NA, 0, NA, 0), nrow(y), 6, TRUE, list(NULL, c("difference", "error", "pooled", "df", "own", "own_df")))
        for (i in which(varies(y))) fits[i, ] <- fit_gene(y[i, ], variances(means[i]), ...)
        fits <- data.frame(fits)
        noisy <- subset(fits, df > 0 & pooled > 0)
        chance <- with(noisy, sum(2 * (df / own_df - 1) / (df + 2)))
        seen <- with(noisy, sum((own / pooled - 1)^2))
        share <- if (seen > abs(chance)) 1 - (chance / seen)^2 else 0
        variance <- with(fits, share * own + (1 - share) * mean(noisy$own / noisy$pooled) * pooled)
        df <- with(fits, ifelse(df > 0, 1 / (share / own_df + (1 - share) / df), 0))
        kept <- varies(y)
        legacy <- if ("legacy" %%in%% names(formals(limma::squeezeVar))) list(legacy = TRUE)
        moderated <- do.call(limma::squeezeVar, c(list(variance[kept], df[kept]%s), legacy))
        variance[kept] <- moderated$var.post
        data.frame(logFC = fits$difference, error = fits$error * sqrt(variance), df = pmin(df + moderated$df.prior, sum(df)))
      }\
      """;

  private static final String CROSSED =
      """
      # The replicates cross, so the errors of the tests add, and the fewest degrees of freedom count.
      fit <- fits[[1]]
      fit$error <- abs(fit$logFC) * sqrt(Reduce(`+`, lapply(fits, function(one) (one$error / one$logFC)^2)))
      fit$df <- Reduce(pmin, lapply(fits, function(one) one$df))\
      """;

  private static final String LIST =
      """
      margin <- %s
      beyond <- function(edge) pt((abs(fit$logFC) - edge) / fit$error, fit$df, lower.tail = FALSE)
      p <- beyond(margin) + beyond(-margin)
      genes <- data.frame(logFC = fit$logFC, t = fit$logFC / fit$error, P.Value = p, adj.P.Val = p.adjust(p, "BH"), row.names = make.unique(rownames(y)))
      genes <- genes[order(p, na.last = NA), ]\
      """;

  /** From the prepared values, y, to the table of all tested genes. */
  List<String> lines(List<RModel> ways) {
    List<String> lines = new ArrayList<>();
    lines.add(FIT.formatted(trend ? ", covariate = means[kept]" : ""));
    Reads reads = testing.reads();
    if (reads != null) {
      lines.add(
          FROM_READS.formatted(
              ModelColumns.ONE_READ, RText.number(reads.prior()), ModelColumns.SCALE));
    }
    if (reads == null && origin.levels() != null) {
      lines.add("y <- y - outer(varies(y), level)");
    } else if (reads != null && origin.transform().equals("clr")) {
      lines.add("y <- y - outer(varies(y), colMeans(y, na.rm = TRUE))");
    }
    if (ways.size() == 1) {
      lines.addAll(fit(ways.get(0)));
    } else {
      lines.add("fits <- list()");
      for (RModel way : ways) {
        lines.addAll(way.lines());
        lines.addAll(fit(way));
        lines.add("fits <- c(fits, list(fit))");
      }
      lines.add(CROSSED);
    }
    lines.add(LIST.formatted(RText.number(testing.margin())));
    return lines;
  }

  private List<String> fit(RModel model) {
    List<String> lines = new ArrayList<>();
    lines.add("noise <- " + model.own(ModelColumns.NOISE));
    String variances = "noise";
    if (testing.reads() != null) {
      String reads = model.ofCounted("one_read");
      String ofMeans =
          "ave("
              + reads
              + ", unit, FUN = function(own) mean(own) / length(own))[!duplicated(unit)]";
      lines.add("sampling <- " + (model.averaged() ? ofMeans : reads));
      lines.add(
          "amount <- function(mean) 2^(round(2 * log2(max(2^mean - prior, prior / 20))) / 2)");
      variances = "(noise + sampling / amount(mean))";
    }
    String within = "";
    Courses courses = model.courses();
    if (courses != null) {
      lines.add("# Each subject's own slope or change counts once.");
      lines.add("subject <- factor(" + model.firstOfEach(model.column(courses.subject())) + ")");
      lines.add("course <- " + model.own(ModelColumns.COURSE));
      lines.add("span <- ave(course^2, subject, FUN = sum)");
      variances += " * ifelse(span > 0, 1 + span / median(span[span > 0]), 2)";
      within =
          ", courses = outer(subject, levels(subject), `==`) * course"
              + (courses.alone() ? ", others_help = FALSE" : "");
    }
    String values = "y" + model.counted();
    String means = model.averaged() ? "limma::avearrays(" + values + ", unit)" : values;
    lines.add(
        Words.fill("fit <- fit_genes({}, function(mean) {}, design{})", means, variances, within));
    return lines;
  }
}
