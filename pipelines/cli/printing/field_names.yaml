# The Chinese that `twcap explain` prints beside a step and its fields. One that is not here shows by its key alone.
steps: {
  obligors: 債務人之分類及權數, credit_lines: 信用風險標準法, irb_lines: 內部評等法, own_weights: 銀行自訂之權數, fund_lines: 基金,
  cover: 風險抵減工具, credit_cover: 風險抵減之分配, counterparty_cover: 交易對手風險抵減之分配, securitisation_cover: 證券化風險抵減之分配,
  derivative_lines: 衍生性金融商品, sft_lines: 有價證券融資交易, counterparty_exposures: 交易對手暴險額,
  counterparty_lines: 交易對手信用風險（標準法）, counterparty_irb_lines: 交易對手信用風險（內部評等法）,
  counterparty_models_in_floor: 產出下限之交易對手暴險, cva_lines: 信用評價調整風險,
  protection_sold_lines: 出售之信用保障（標準法）, protection_sold_irb_lines: 出售之信用保障（內部評等法）,
  securitisation_deals: 證券化交易, securitisation_exposures: 證券化暴險, securitisation_lines: 證券化之風險性資產,
  securitisation_leverage: 證券化之槓桿比率暴險, returned_pool_lines: 回歸原暴險之資產池（標準法）,
  returned_pool_irb_lines: 回歸原暴險之資產池（內部評等法）, trading_pool_instruments: 交易簿資產池中之資本工具,
  ledger_items: 總帳項目, instrument_lines: 資本工具, minority_lines: 非控制權益, holding_lines: 金融相關事業投資,
  holding_gains: 投資之未實現利益, holding_guarantees: 投資之表外暴險,
  threshold_lines: 未扣除之部位（標準法）, irb_threshold_lines: 未扣除之部位（內部評等法）,
  rate_lines: 利率風險, equity_lines: 權益證券風險, fx_lines: 外匯風險, commodity_lines: 商品風險, option_lines: 選擇權,
  model_lines: 風險值模型, market_notices: 市場風險之警示, sensitivity_lines: 敏感度, default_lines: 違約風險, residual_lines: 殘餘風險,
  operational_lines: 作業風險, indicator_lines: 營運指標, loss_lines: 作業風險損失,
  leverage_lines: 槓桿比率暴險, leverage_off_balance_lines: 槓桿比率之表外暴險,
}
fields: {
  # Most results
  amount: 金額, book_amount: 帳面金額, nominal: 名目金額, notional: 名目本金, market_value: 市價, provision: 備抵, ccf: 信用轉換係數,
  exposure: 暴險額, risk_weight: 風險權數, weight: 權數, charge: 應計提資本, rwa: 風險性資產, rwa_standardised: 標準法風險性資產,
  balance: 表內或表外, approach: 方法, method: 方法, kind: 種類, item: 項目, part: 類別, risk: 風險別, currency: 幣別, country: 國家,
  name: 名稱, year: 年度, date: 日期, share: 比率, factor: 係數, multiplier: 乘數, counted: 計入金額, reason: 原因, warning: 警示,
  # Credit
  counterparty_id: 交易對手編號, group_id: 集團編號, sector: 部門別, product: 產品, obligor_class: 債務人類型, exposure_class: 暴險類型,
  segment: 暴險子類, rating: 評等, sovereign_rating: 所在國主權評等, bank_grade: 銀行等級, defaulted: 違約, in_default: 視為違約,
  income_currency: 收入幣別, local_currency: 當地幣別, obligor_weight: 債務人之權數, property_class: 不動產類型, ltv: 貸放比率,
  own_weight: 自訂權數, replaced_weight: 被取代之權數, fund_id: 基金編號, mandated: 採授權基礎法, on_balance: 表內資產,
  irb_class: 內部評等法類型, pd: 違約機率, lgd: 違約損失率, own_lgd: 自行估計違約損失率, effective_maturity: 有效到期期間,
  annual_sales: 年營業額, large_financial: 大型金融機構, slotted: 採法定分類法, fixed_weight: 固定權數, expected_loss: 預期損失,
  dilution_weight: 稀釋風險權數, standardised_exposure: 標準法暴險額, standardised_weight: 標準法權數,
  # Mitigation
  unmitigated: 無風險抵減之暴險額, before_collateral: 考慮擔保品前暴險額, after_collateral: 考慮擔保品後暴險額,
  before_protection: 考慮信用保障前暴險額, after_protection: 考慮信用保障後暴險額, exposure_after: 風險抵減後暴險額,
  cover_id: 抵減工具編號, cover_number: 抵減工具序號, subject: 受保障對象, subject_id: 受保障對象編號, whole_amount: 抵減工具總額,
  allotted: 分配金額, used: 動用金額, covered: 受保障之暴險額, value_share: 折扣後認列比率, term_share: 期間及條件調整比率,
  haircut: 折扣比率, exposure_haircut: 暴險之折扣比率, first_loss: 第一損失金額, cover_weight: 抵減後之權數, payable_share: 可獲償付比率,
  cover_currency: 抵減工具幣別, cover_start: 保障起日, cover_end: 保障迄日, revaluation_days: 重評價間隔日數, in_any_currency: 不計幣別不對稱,
  provider_id: 提供者編號, provider_weight: 提供者之權數, provider_group: 提供者之集團, provider_sector: 提供者之部門別,
  provider_class: 提供者之類型, provider_pd: 提供者之違約機率, provider_sales: 提供者之年營業額, provider_eligible: 提供者合格,
  provider_large_financial: 提供者為大型金融機構, home_weight: 本國幣之權數, home_currency: 本國幣別,
  # Counterparty risk and CVA
  netting_set_id: 淨額結算組合編號, asset_class: 資產類別, venue: 結算方式, hedging_set: 避險組合, entity: 標的實體,
  adjusted_notional: 調整後名目本金, maturity_factor: 期間因子, collateral: 擔保品, replacement_cost: 重置成本, add_on: 附加金額,
  future_exposure: 未來潛在暴險額, incurred_cva: 已認列之信用評價調整, charge_rate: 計提率, net_exposure: 淨暴險額,
  cash_amount: 現金金額, given: 交付金額, taken: 收受金額, cva_sector: CVA 產業別, exposure_years: 暴險額乘折現後期間,
  hedge: 避險金額, name_hedge: 單一標的避險, index_hedge: 指數避險, standalone: 個別計提額, standalone_squared: 個別計提額之平方,
  net_squared: 淨額之平方, misalignment: 避險不對稱項,
  # Securitisation
  deal_id: 證券化交易編號, tranche_id: 批次編號, originator: 創始銀行, structure: 交易架構, resecuritisation: 再證券化, senior: 最優先順位,
  pool_amount: 資產池金額, pool_rwa: 資產池之風險性資產, average_weight: 平均權數, highest_weight: 最高權數, granularity: 分散程度,
  effective_number: 有效暴險筆數, delinquent_share: 逾期比率, non_performing: 不良債權, gain_on_sale: 出售收益, overlap: 重疊金額,
  attachment: 起賠點, detachment: 止賠點, thickness: 批次厚度, tranche_maturity: 批次到期期間, net_amount: 淨額,
  formula_weight: 公式權數, weight_before_cap: 上限前之權數, uncapped_rwa: 上限前之風險性資產, cap_relief: 因上限減少之金額,
  # Own funds
  cet1: 普通股權益第一類資本, at1: 其他第一類資本, tier2: 第二類資本, tier: 資本類別, status: 資格, instrument: 工具種類, book: 簿別,
  treatment: 處理方式, net_long: 淨長部位, undeducted: 未扣除金額, deducted: 扣除金額,
  # Market risk
  security: 證券代號, issuer_id: 發行人編號, commodity: 商品, long: 長部位, short: 短部位, net: 淨額, gross: 總額, net_short: 淨短部位,
  hedged: 已避險金額, modelled: 採內部模型, leg: 部位之一端, coupon: 票面利率, months: 剩餘月數, duration: 存續期間, band: 時間帶,
  maturity_date: 到期日, debt_class: 債務工具類別, specific_base: 個別風險計提基礎, specific_rate: 個別風險計提率,
  specific_charge: 個別風險應計提資本, general_rate: 一般市場風險計提率, weighted: 加權金額, weighted_long: 加權長部位,
  weighted_short: 加權短部位, direction: 方向, option_type: 選擇權種類, in_the_money: 價內金額, gamma_impact: Gamma 衝擊,
  vega_impact: Vega 衝擊, risk_class: 風險類別, measure: 衡量項目, bucket: 組別, curve: 曲線, tenor: 期限, underlying_tenor: 標的期限,
  scenario: 相關係數情境, obligor: 債務人, maturity_weight: 期間權數, hedge_benefit: 避險效益比率,
  # Operational risk
  business_line: 業務別, indicator: 指標, gross_loss: 損失總額, recovery: 回收金額, net_loss: 淨損失, event_loss: 該事件之損失, excluded: 已排除,
  # Citations. Any other ending in _rule is 相關規定.
  rule: 適用規定, scale_rule: 國內評等之規定, ccf_rule: 轉換係數之規定, cover_rule: 風險抵減之規定, provider_rule: 提供者權數之規定,
  default_rule: 違約之規定, mismatch_rule: 不對稱之規定, limit_rule: 限額之規定, granularity_rule: 分散性之規定,
}
