# Examples 2 and 3 of Carroll et al. 2017, Preventive Veterinary Medicine 144: 57-63: too few cattle came from the wet west.
name: fluke-county
target: {animals: beef heifers and steers of 18 to 24 months, location: one Irish county, time: one month}
abattoir: D
groups:
  - {name: east, share: 64%, inspected: 900, positive: 175}
  - {name: west, share: 36%, inspected: 100, positive: 25, guess: [25%, 40%]}
outcome: signs of liver fluke
protocol: Regulation (EC) No 854/2004
sensitivity: [61%, 75%]     # measured in Scotland
specificity: [85%, 91%]
