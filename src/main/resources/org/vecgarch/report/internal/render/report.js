// Draws each chart of the report from the JSON in the page.
(function () {
  'use strict';

  function short(value) {
    var size = Math.abs(value);
    if (size >= 1e4 && size < 1e15) {
      return value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 5 });
    }
    return size !== 0 && (size < 1e-3 || size >= 1e15)
      ? Number(value.toPrecision(3)).toExponential()
      : String(Number(value.toPrecision(5)));
  }

  function axis(spec, gap) {
    var plain = spec.scale === 'time' || spec.scale === 'category';
    return {
      type: spec.scale === 'linear' ? 'value' : spec.scale,
      data: spec.categories,
      name: spec.label,
      nameLocation: 'middle',
      nameGap: gap,
      scale: true,
      axisLine: { show: true, onZero: false },
      axisLabel: plain ? { hideOverlap: true } : { formatter: short, hideOverlap: true },
      splitLine: { lineStyle: { color: '#eef1f4' } }
    };
  }

  function series(spec, line) {
    var dots = line.style === 'dots';
    var many = line.y.length > 300;
    return {
      name: line.name,
      type: dots ? 'scatter' : 'line',
      data: line.y.map(function (y, k) { return [spec.abscissae[line.x][k], y]; }),
      color: line.colour,
      step: line.style === 'steps' ? 'end' : false,
      showSymbol: line.style === 'marked',
      symbolSize: many ? 2.5 : 6,
      z: dots && many ? 1 : 2,
      lineStyle: { width: 1.4, type: line.style === 'dashed' ? 'dashed' : 'solid' }
    };
  }

  // Under the line's name, so that the legend hides both.
  function errorBars(spec, line) {
    return {
      name: line.name,
      type: 'line',
      color: line.colour,
      symbol: 'rect',
      symbolSize: [7, 1],
      lineStyle: { width: 1 },
      tooltip: { show: false },
      data: line.y.flatMap(function (y, k) {
        var x = spec.abscissae[line.x][k];
        return line.reach[k] === null ? [] : [[x, y - line.reach[k]], [x, y + line.reach[k]], [x, null]];
      })
    };
  }

  function option(spec, lines) {
    var out = {
      animation: false,
      useUTC: true,
      grid: { left: 80, right: 24, top: 44, bottom: 52 },
      // Not the HTML mode: the names are the user's text.
      tooltip: { trigger: 'axis', renderMode: 'richText', confine: true },
      xAxis: axis(spec.x, 30),
      yAxis: axis(spec.y, 58)
    };
    if (!lines.length || lines[0].style !== 'bar') {
      out.legend = { type: 'scroll', top: 4 };
      out.series = lines.map(function (line) { return series(spec, line); }).concat(
        lines.filter(function (line) { return line.reach; }).map(function (line) { return errorBars(spec, line); }));
      return out;
    }
    out.grid = { left: 24, right: 64, top: 12, bottom: 36, containLabel: true };
    out.xAxis.scale = false;
    out.yAxis = { type: 'category', inverse: true, data: lines.map(function (line) { return line.name; }) };
    out.series = [{
      type: 'bar',
      barMaxWidth: 28,
      label: { show: true, position: 'right', formatter: function (bar) { return short(bar.value); } },
      data: lines.map(function (line) { return { value: line.y[0], itemStyle: { color: line.colour } }; })
    }];
    return out;
  }

  function draw(place, spec, view) {
    var chart = echarts.getInstanceByDom(place) || echarts.init(place, null, { renderer: 'svg' });
    chart.setOption(option(spec, view.lines), true);
  }

  function child(parent, tag, style) {
    return parent.appendChild(Object.assign(document.createElement(tag), style && { className: style }));
  }

  function csv(spec, view) {
    // A spreadsheet would run a name that begins as a formula does.
    function quoted(text) { return '"' + text.replace(/^[=+\-@\t\r]/, "'$&").replace(/"/g, '""') + '"'; }
    return 'line,x,y\n' + view.lines.flatMap(function (line) {
      return line.y.map(function (y, k) {
        var x = spec.abscissae[line.x][k];
        var shown = spec.x.scale === 'time' ? new Date(x).toISOString().replace(/(T00:00:00)?\.000Z$/, '') : x;
        return [quoted(line.name), spec.x.scale === 'category' ? quoted(spec.x.categories[x]) : shown, y] + '\n';
      });
    }).join('');
  }

  // Buttons that save what a place shows at that moment.
  function offer(place, data) {
    var row = Object.assign(document.createElement('div'), { className: 'save' });
    var contents = { svg: function () { return new XMLSerializer().serializeToString(place.querySelector('svg')); }, csv: data };
    Object.keys(contents).forEach(function (kind) {
      var button = Object.assign(child(row, 'button', ''), { textContent: 'Save ' + kind.toUpperCase() });
      button.addEventListener('click', function () {
        var href = URL.createObjectURL(new Blob([contents[kind]()]));
        Object.assign(document.createElement('a'), { href: href, download: 'figure.' + kind }).click();
      });
    });
    place.after(row);
  }

  document.querySelectorAll('.picture').forEach(function (place) { offer(place, function () { return place.dataset.csv; }); });
  JSON.parse(document.getElementById('charts').textContent).forEach(function (spec, index) {
    var place = document.getElementById('chart-' + index);
    if (spec.panels && spec.views.length > 1) {
      place.className = 'panels';
      // All are laid out before the first is drawn, which measures its place.
      spec.views.map(function (view) {
        var panel = child(place, 'div', '');
        child(panel, 'h3', '').textContent = view.name;
        return child(panel, 'div', 'chart');
      }).forEach(function (own, k) {
        draw(own, spec, spec.views[k]);
        offer(own, function () { return csv(spec, spec.views[k]); });
      });
      return;
    }
    if (spec.views.length > 1) {
      var menu = document.createElement('select');
      menu.setAttribute('aria-label', 'What the chart shows');
      spec.views.forEach(function (view) { menu.add(new Option(view.name)); });
      menu.addEventListener('change', function () { draw(place, spec, spec.views[menu.selectedIndex]); });
      place.before(menu);
    }
    draw(place, spec, spec.views[0]);
    offer(place, function () { return csv(spec, spec.views[menu ? menu.selectedIndex : 0]); });
  });
  window.addEventListener('resize', function () {
    document.querySelectorAll('.chart').forEach(function (place) { echarts.getInstanceByDom(place).resize(); });
  });
})();
