testthat::test_check("vecgarch")
