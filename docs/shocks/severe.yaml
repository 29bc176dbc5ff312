# An illustration of the format. These figures are no forecast, and no supervisor's scenario: choose your own.
# `optional` lets a bank that holds no such position run the file all the same, with a warning.
shocks:
  - name: "Illustration: three notches down"
    shock: downgrade
    optional: true
    notches: 3
    unless: {sector: [sovereign, central_bank], country: TW}

  - name: 40% of lines drawn
    shock: drawdown
    optional: true
    share: 40%

  - name: Foreign currencies up 15%
    shock: exchange_rate
    optional: true
    change: 15%

  - name: 6% of loans to firms default
    shock: default
    share: 6%
    provision: 45%
    where: {product: loan, sector: [corporate, sme]}

  - name: 3% of loans to people default
    shock: default
    optional: true
    share: 3%
    provision: 30%
    where: {sector: individual}

  - name: Property down 30%
    shock: property_value
    optional: true
    change: -30%

  - name: Pledged securities down 25%
    shock: collateral_value
    optional: true
    change: -25%
    unless: {kind: [cash, netted_deposit, real_estate]}

  - name: Trading loss
    shock: loss
    share: 4%

  # A bank under IRB would add:
  # - {shock: pd, times: 2}
  # - {shock: lgd, times: 1.2}
