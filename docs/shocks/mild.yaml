# An illustration of the format. These figures are no forecast, and no supervisor's scenario: choose your own.
# `optional` lets a bank that holds no such position run the file all the same, with a warning.
shocks:
  - name: "Illustration: firms down one notch"
    shock: downgrade
    optional: true
    notches: 1
    where: {sector: [corporate, sme]}

  - name: 1% of loans default
    shock: default
    share: 1%
    provision: 30%
    where: {product: [loan, card_balance]}

  - name: Property down 10%
    shock: property_value
    optional: true
    change: -10%

  - name: 10% of lines drawn
    shock: drawdown
    optional: true
    share: 10%

  - name: Dividend
    shock: dividend
    share: 2%
