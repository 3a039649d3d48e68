test_that("the manual's examples run as they stand", {
  pages <- checkout(c("README.md", if (nzchar(Sys.getenv("VECGARCH_SLOW"))) "docs/r.md"))
  withr::local_dir(withr::local_tempdir())
  withr::local_pdf(NULL)
  for (page in pages) {
    text <- paste(readLines(page), collapse = "\n")
    blocks <- regmatches(text, gregexpr("(?s)(?<=```r\n).*?(?=```)", text, perl = TRUE))[[1]]
    expect_output(
      suppressWarnings(source(exprs = parse(text = blocks), local = new.env(), print.eval = TRUE)),
      "alpha"
    )
  }
})
