def draw(results, figure):
    """What each share costs in all, with 95% intervals."""
    axes, totals = figure.subplots(), results.totals
    totals = totals.assign(cost=totals["pseudo_regret"] + totals["compensation"])
    for (policy, label), mark in zip(results.labels.items(), "os", strict=True):
        cost = totals[totals["policy"] == policy].groupby("payment.parameters.share")["cost"]
        mean = cost.mean()
        axes.errorbar(mean.index, mean, 1.96 * cost.sem(), marker=mark, label=label)
    axes.set(xlabel="Share of the gap that is offered", ylabel="Pseudo-regret + compensation")
    axes.legend()
