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
select dimension, name, observations, sqrt(avg(rmse * rmse)) as rmse
from parameter_summary group by dimension, name, observations order by dimension, name, observations;

-- monte-carlo: win rates in and out of sample.
select observations, sample, model, win_rate, win_rate_se from score_summary
where criterion = 'log_likelihood' order by observations, sample, win_rate desc;

-- monte-carlo: how the fits ended, and why.
select observations, model, status, message, count(*) as fits
from fits group by observations, model, status, message order by observations, model;
