national_scale_notches:
  about: How far a national rating stands below the same letters on the global scale.
  unit: count
  value: 1
  status: assumed
  cite: The mapping is in Part 2, which is not held. A national scale ranks only domestic names.
