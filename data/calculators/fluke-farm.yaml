# Example 1 of Carroll et al. 2017, Preventive Veterinary Medicine 144: 57-63: half of a farm's cattle went elsewhere.
name: fluke-farm
target: {animals: cattle sent to slaughter, location: one Irish farm, time: one month}
abattoir: D
groups:
  - {name: sent to D, population: 50, inspected: 50, positive: 10}
  - {name: sent to E, population: 50, guess: [20%, 40%]}    # grazed on wetter land
outcome: signs of liver fluke
