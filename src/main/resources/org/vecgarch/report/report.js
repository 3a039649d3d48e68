// Draws each chart of the report from the JSON in the page.
(function () {
  'use strict';

  function short(value) {
    var size = Math.abs(value);
    return size !== 0 && (size < 1e-3 || size >= 1e6)
      ? Number(value.toPrecision(3)).toExponential()
      : String(Number(value.toPrecision(5)));
  }

  function axis(spec, gap) {
    return {
      type: spec.scale === 'linear' ? 'value' : spec.scale,
      name: spec.label,
      nameLocation: 'middle',
      nameGap: gap,
      scale: true,
      axisLine: { show: true, onZero: false },
      axisLabel: spec.scale === 'time' ? { hideOverlap: true } : { formatter: short, hideOverlap: true },
      splitLine: { lineStyle: { color: '#eef1f4' } }
    };
  }

  function series(line) {
    var dots = line.style === 'dots';
    return {
      name: line.name,
      type: dots ? 'scatter' : 'line',
      data: line.points,
      color: line.colour,
      step: line.style === 'steps' ? 'end' : false,
      showSymbol: line.style === 'marked',
      symbolSize: line.points.length > 300 ? 2.5 : 6,
      z: dots && line.points.length > 300 ? 1 : 2,
      lineStyle: { width: 1.4, type: line.style === 'dashed' ? 'dashed' : 'solid' }
    };
  }

  JSON.parse(document.getElementById('charts').textContent).forEach(function (spec, index) {
    var chart = echarts.init(document.getElementById('chart-' + index), null, { renderer: 'svg' });
    chart.setOption({
      animation: false,
      useUTC: true,
      grid: { left: 80, right: 24, top: 44, bottom: 52 },
      legend: { type: 'scroll', top: 4 },
      // Not the HTML mode: the names are the user's text.
      tooltip: { trigger: 'axis', renderMode: 'richText', confine: true },
      xAxis: axis(spec.x, 30),
      yAxis: axis(spec.y, 58),
      series: spec.lines.map(series)
    });
    window.addEventListener('resize', function () { chart.resize(); });
  });
})();
