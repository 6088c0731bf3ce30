using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests.Intervals;

public class StandardErrorTests
{
    private static readonly double[] Fibres = DataFiles.Values("fibres-15cm");

    [Fact]
    public void NormalLognormalAndExponentialMatchClosedForms()
    {
        int n = Fibres.Length;
        foreach (
            (ILikelihoodModel model, double[] y) in new[]
            {
                (Distributions.Normal, Fibres),
                (Distributions.Lognormal, [.. Fibres.Select(x => Math.Log(x))]),
            }
        )
        {
            double mean = y.Average(),
                sigma = Math.Sqrt(y.Average(v => (v - mean) * (v - mean)));
            ParameterValues errors = model.Fit(Fibres).GetUncertainty().StandardErrors;
            Near(sigma / Math.Sqrt(n), errors.AsSpan()[0]);
            Near(sigma / Math.Sqrt(2 * n), errors.AsSpan()[1]);
        }

        FitResult fit = Distributions.Exponential.Fit(Fibres);
        double scale = Fibres.Average();
        Near(scale / Math.Sqrt(n), fit.Measure(Quantity.Parameter("scale")).StandardError);
        Near(1 / scale / Math.Sqrt(n), fit.Measure(Quantity.Hazard(2)).StandardError);
        Near(Math.Exp(-2 / scale) * 2 / scale / Math.Sqrt(n), fit.Measure(Quantity.Reliability(2)).StandardError);
        Near(scale * Math.Exp(1.959963984540054 / Math.Sqrt(n)), fit.WaldInterval(Quantity.Parameter("scale")).Upper);
    }

    [Fact]
    public void CensoredWeibullMatchesSurvreg()
    {
        FitResult fit = Distributions.Weibull.Fit(StopAfter(Fibres, 36));
        Uncertainty uncertainty = fit.GetUncertainty();
        Near(0.6865696849, uncertainty.StandardErrors["shape"]);
        Near(0.0444105103, uncertainty.StandardErrors["scale"]);
        Near(5.709122543e-5, uncertainty.Covariance[0][1], 1e-5);
        Near(0.06097356841, fit.Measure(Quantity.Quantile(0.1)).StandardError);
    }

    [Fact]
    public void GevMatchesEvd()
    {
        // evd differences the likelihood for its Hessian, which leaves about five digits.
        ParameterValues errors = Distributions.Gev.Fit(Fibres).GetUncertainty().StandardErrors;
        Near(0.04597115, errors["location"], 1e-4);
        Near(0.03391658, errors["scale"], 1e-4);
        Near(0.07981357, errors["shape"], 1e-4);
    }

    [Fact]
    public void HirosesFirstExampleHasItsEndpoint()
    {
        Measurement endpoint = Distributions.Eggm4.Fit(DataFiles.Values("kako-2")).Measure(Quantity.LowerEndpoint);
        Near(1.481624, endpoint.Value, 1e-6);
        Near(1.26712, endpoint.StandardError, 5e-6);
    }

    [Theory]
    [InlineData(1e200, 0, 1e-7)]
    [InlineData(1e-200, 0, 1e-7)]
    [InlineData(1, 3e6, 1e-6)]
    public void NothingDependsOnUnitsOrOrigin(double unit, double origin, double tolerance)
    {
        FitResult plain = Distributions.GevMin.Fit(Fibres),
            moved = Distributions.GevMin.Fit([.. Fibres.Select(x => origin + (unit * x))]);
        Near(
            unit * plain.GetUncertainty().StandardErrors["scale"],
            moved.GetUncertainty().StandardErrors["scale"],
            tolerance
        );
        Assert.Equal(unit == 1, moved.GetUncertainty().Covariance is not null);
        Near(
            plain.ProfileInterval(Quantity.Quantile(0.1)).Lower.Value,
            (moved.ProfileInterval(Quantity.Quantile(0.1)).Lower - origin) / unit,
            tolerance
        );
        Near(
            plain.ProfileInterval(Quantity.Reliability(1)).Upper.Value,
            moved.ProfileInterval(Quantity.Reliability(origin + unit)).Upper,
            tolerance
        );
        Near(
            plain.ProfileInterval(Quantity.Hazard(1)).Upper.Value,
            unit * moved.ProfileInterval(Quantity.Hazard(origin + unit)).Upper,
            tolerance
        );
    }

    [Fact]
    public void AnEdgeHasAValueButNoError()
    {
        FitResult fit = Distributions.Weibull3.Fit([
            .. Enumerable.Range(1, 30).Select(i => -Math.Pow(-Math.Log(i / 31.0), 1.5)),
        ]);
        Assert.Equal("gumbel-min", fit.Estimate.Form.Name);
        Assert.Null(fit.GetUncertainty().StandardErrors);
        Measurement median = fit.Measure(Quantity.Quantile(0.5));
        Assert.Equal((fit.Estimate.Distribution.Median, null), (median.Value.Value, median.StandardError));
        Assert.Contains("edge", median.Reason);
        Assert.Equal(LimitKind.NotRegular, fit.WaldInterval(Quantity.Quantile(0.5)).LowerKind);
        Assert.Contains("approximate", fit.ProfileInterval(Quantity.Quantile(0.5)).Reason);
        Assert.Equal(LimitKind.NoEstimate, fit.ProfileInterval(Quantity.Parameter("shape")).LowerKind);
    }

    [Fact]
    public void ASteepDensityHasOnlyAProfileInterval()
    {
        FitResult fit = Distributions.Weibull3.Fit([
            .. Enumerable.Range(1, 100).Select(i => Math.Pow(-Math.Log(i / 101.0), 1 / 1.6)),
        ]);
        Quantity shape = Quantity.Parameter("shape");
        Assert.Null(fit.Measure(shape).StandardError);
        Assert.Equal(LimitKind.NotRegular, fit.WaldInterval(shape).UpperKind);
        Assert.Equal(LimitKind.Found, fit.ProfileInterval(shape).UpperKind);
        Assert.Contains("approximate", fit.ProfileInterval(shape).Reason);
    }

    [Fact]
    public void MisuseNamesTheArgument()
    {
        FitResult fit = Distributions.Normal.Fit(Fibres);
        Assert.Contains(
            "location, scale",
            Assert.Throws<ArgumentException>("quantity", () => fit.Measure(Quantity.Parameter("shape"))).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>("level", () => fit.ProfileInterval(Quantity.Quantile(0.5), 95));
        Assert.Throws<ArgumentOutOfRangeException>("p", () => Quantity.Quantile(1));
        Assert.Throws<OperationCanceledException>(() =>
            fit.ProfileInterval(Quantity.Quantile(0.5), 0.95, new CancellationToken(true))
        );
    }
}
