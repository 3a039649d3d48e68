-- Queries for `submit/vecgarch sql DIR "QUERY"`. Each names the kind of study that it is for.

-- comparison: the paper's table of portfolio variances, in sample.
select * from (select dimension, model, portfolio_variance * 1e4 as variance from scores)
pivot (round(first(variance), 3) for model in ('ewma', 'ogarch', 'dcc', 'vec'))
order by dimension;

-- comparison: the ranking by BIC, which charges for parameters.
select dimension, model, free_parameters, free_parameters * ln(days) - 2 * log_likelihood as bic
from scores order by dimension, bic;

-- comparison: how far each start ended from the best one.
select dimension, start, status, gradient_calls,
       max(log_likelihood) over (partition by dimension) - log_likelihood as behind
from fits where model = 'vec' order by dimension, behind;

-- comparison: the numerical rank of Σ(A) and Σ(B).
select dimension, matrix, count_if(eigenvalue > 1e-4 * largest) as rank, count(*) as size
from (select *, max(eigenvalue) over (partition by dimension, matrix) as largest from spectra)
group by dimension, matrix order by dimension, matrix;

-- comparison: estimates with their t-statistics.
select dimension, model, name, row_index, value, value / standard_error as t
from parameters where standard_error is not null order by dimension, model, name, row_index;

-- comparison: the largest short position of each minimum-variance portfolio.
select dimension, model, min(array_min(weights)) as smallest_weight
from minimum_variance group by dimension, model order by dimension, model;

-- backtest: the Model Confidence Set, out of sample.
select dimension, model, mean_loss, p_value from model_confidence_set
where loss = 'qlike' and in_set order by dimension, mean_loss;

-- backtest: each model against DCC. A negative difference favours the model.
select dimension, loss, model, mean_difference, p_value from diebold_mariano
where rival = 'dcc' order by dimension, loss, mean_difference;

-- backtest: how much of the in-sample fit is lost out of sample.
select dimension, model, avg(if(sample = 'out', qlike, null)) - avg(if(sample = 'in', qlike, null)) as qlike_lost
from window_scores group by dimension, model order by dimension, qlike_lost;

-- backtest: the share of value-at-risk breaches by year.
select dimension, model, year(date) as year, avg(int(breach)) as rate
from forecasts group by dimension, model, year(date) order by dimension, model, year;

-- backtest: the forecast correlation of each pair on the last day.
with last as (select * from covariances where day = (select max(day) from covariances)),
     variances as (select dimension, model, asset_i as asset, value from last where asset_i = asset_j)
select c.dimension, c.model, c.asset_i, c.asset_j, c.value / sqrt(a.value * b.value) as correlation
from last c
join variances a on (a.dimension, a.model, a.asset) = (c.dimension, c.model, c.asset_i)
join variances b on (b.dimension, b.model, b.asset) = (c.dimension, c.model, c.asset_j)
where c.asset_i <> c.asset_j;

-- monte-carlo: does the error fall as the sample grows?
select truth_design, name, d.observations, sqrt(avg(rmse * rmse)) as rmse
from parameter_summary join designs d using (design)
group by truth_design, name, d.observations order by truth_design, name, d.observations;

-- monte-carlo: win rates in and out of sample.
select design, sample, model, win_rate, win_rate_se from score_summary
where criterion = 'log_likelihood' order by design, sample, win_rate desc;

-- monte-carlo: who wins where, with every factor of the design.
select d.*, best from designs d join (
  select design, min_by(model, mean) as best from score_summary
  where sample = 'out' and criterion = 'divergence' group by design) using (design)
order by design;

-- monte-carlo: each model against DCC on the same samples. A positive lead favours the model.
select design, model, mean_difference as lead, mean_difference_se as se from paired_differences
where rival = 'dcc' and sample = 'out' and criterion = 'log_likelihood' order by design, lead desc;

-- monte-carlo: how well the correlations are tracked, and the value at risk covers.
select truth, d.observations, criterion, model, mean, mean_se from score_summary join designs d using (design)
where sample = 'out' and criterion in ('correlation_error', 'var_coverage') order by design, criterion, model;

-- monte-carlo: how the fits ended, and why.
select design, model, status, message, count(*) as fits
from fits group by design, model, status, message order by design, model;

-- tests: size and power at the 5% level, of a study with monte-carlo.tests = true.
select d.*, model, test, rejection_rate, rejection_rate_se from rejection_rates join designs d using (design)
where level = 0.05 and test like 'volatility spillover%' order by test, design;

-- baskets: each model against DCC over all baskets, out of sample.
select criterion, model, mean_difference, mean_difference_se, ahead, panels from basket_differences
where rival = 'dcc' order by criterion, mean_difference;
