title: Beam of three parts, with moments drawn on the tension side
statement: A girder is made of three parts, joined by hinges. Decimals are written with a comma, and the shear is called Q.
kind: beam
units: kN, m
conventions: {moment: tension side, shear: Q, decimal: comma}
points: {A: 0, B: 6, C: 7.5, D: 12.5, E: 14, F: 20}
supports: {A: pin, B: roller, E: roller, F: roller}
hinges: [C, D]
loads:
  - w down from A to F
  - P down at 10
given: {w: 8, P: 25}
working: numbers
vary: {w: 6 to 12, P: 15 to 45 step 5}
tags: [beam, numeric, areas]
difficulty: medium
