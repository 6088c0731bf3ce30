using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>Why Harter and Moore's cyclic iteration stopped.</summary>
public enum CyclicStop
{
    /// <summary>It reached a solution of the likelihood equations.</summary>
    Converged,

    /// <summary>The threshold ran into the smallest observation, where the likelihood grows without limit.</summary>
    RanToSmallest,

    /// <summary>
    /// It was still moving after the last cycle allowed, as it is for ever on a sample skewed to the left.
    /// </summary>
    CycleLimit,
}

/// <summary>
/// Where Harter and Moore's cyclic iteration ended. The parameters are an estimate only if it converged.
/// </summary>
public sealed class CyclicResult
{
    // Far above the error of either method, and far below the distance between two maxima.
    private const double ParameterAgreement = 1e-5;
    private const double LikelihoodAgreementPerUnit = 1e-7;

    private readonly Func<FitResult> fitByPath;

    internal CyclicResult(Func<FitResult> fitByPath) => this.fitByPath = fitByPath;

    /// <summary>Why it stopped.</summary>
    public CyclicStop Stop { get; internal init; }

    /// <summary>The number of cycles through the unknown parameters.</summary>
    public int Cycles { get; internal init; }

    /// <summary>The threshold τ.</summary>
    public double Threshold { get; internal init; }

    /// <summary>The mean μ of log(x − τ).</summary>
    public double Mu { get; internal init; }

    /// <summary>The standard deviation σ of log(x − τ).</summary>
    public double Sigma { get; internal init; }

    /// <summary>The log-likelihood there.</summary>
    public double LogLikelihood { get; internal init; }

    /// <summary>The default search's fit of the same problem, made when first asked for.</summary>
    public FitResult Fit => field ??= fitByPath();

    /// <summary>
    /// Whether the iteration converged to the estimate of <see cref="Fit"/>, to five digits in μ and σ.
    /// </summary>
    public bool AgreesWithPath =>
        Stop == CyclicStop.Converged
        && Fit.Estimate?.In("threshold") is { } path
        && path["direction"] > 0
        && Math.Abs(path["mu"] - Mu) <= ParameterAgreement
        && Math.Abs((path["sigma"] / Sigma) - 1) <= ParameterAgreement
        && Math.Abs(Fit.Estimate.LogLikelihood - LogLikelihood) <= LikelihoodAgreementPerUnit * Fit.Sample.Count;

    /// <summary>What happened, in plain words.</summary>
    public string Message =>
        FormattableString.Invariant($"After {Cycles} cycle{(Cycles == 1 ? "" : "s")}, Harter and Moore's iteration ")
        + Ending;

    private string Ending =>
        Stop switch
        {
            CyclicStop.Converged when AgreesWithPath => "converged to the estimate that the path finds.",
            CyclicStop.Converged => "converged to a point that is not the path's estimate.",
            CyclicStop.RanToSmallest =>
                "ran into the smallest observation and found no maximum. Try their modified procedure.",
            _ => "was still moving. It is slow when the skewness is small, and cannot fit a sample skewed to the left.",
        };
}

/// <summary>The result of Harter and Moore's modified procedure.</summary>
/// <param name="Fit">
/// The <c>lognormal3</c> fit. Its sample and its likelihood are those after the extra censoring.
/// </param>
/// <param name="CensoredValue">The smallest exact value, which was censored.</param>
/// <param name="CensoredCount">The number of units that had this value.</param>
/// <param name="Bound">
/// The highest that the threshold may be: the censored value, or an earlier censoring bound below it.
/// </param>
/// <param name="IsOnBound">
/// Whether the likelihood was still rising at the bound, so that the fit holds the threshold fixed there.
/// </param>
public sealed record ModifiedResult(
    FitResult Fit,
    double CensoredValue,
    long CensoredCount,
    double Bound,
    bool IsOnBound
)
{
    /// <summary>What was censored and what came of it, in plain words.</summary>
    public string Message =>
        FormattableString.Invariant(
            $"Harter and Moore's modified procedure censored the smallest value, {CensoredValue} "
        )
        + FormattableString.Invariant($"({CensoredCount} unit{(CensoredCount == 1 ? "" : "s")}), ")
        + FormattableString.Invariant($"and kept {Bound} as a bound on the threshold. ")
        + (
            IsOnBound
                ? "The threshold lies on that bound; the other parameters and their errors take it as known."
                : Fit.Message
        );
}
