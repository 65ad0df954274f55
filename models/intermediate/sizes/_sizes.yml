models:
  - name: int_sizes__fits
    description: Length at age and month, fitted to each stock's own landed fish, with draws of the fit's error.
  - name: int_sizes__lengths
    description: >-
      The legal fish that hooks landed, of the stocks that fit their sizes. Fork millimeters become total inches.
  - name: int_sizes__tables
    description: Every size table, given or fitted.
