command: transform
inputs: [rings.csv]
plugin: [./released-plugin.js]
method: classic
recovery: undamped
source-model: same
interpolator: wide nodes=10
probe: guide
theta: -30:30:15
phi: [0, 90]
plane: 0
basis: y
error-bars: false
out: far.count
json: true
