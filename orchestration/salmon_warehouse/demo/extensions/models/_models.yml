models:
  - name: mean_rates
    description: The mean exploitation rate of each stock's complete broods that are graded sound.
    columns:
      - {name: stock, description: The stock., data_tests: [unique, not_null]}
      - {name: broods, description: The broods in the mean.}
      - {name: exploitation_rate, description: The mean of their spawner_reduction_rate.}
      - {name: is_simulated, description: Whether the stock's data are simulated.}
