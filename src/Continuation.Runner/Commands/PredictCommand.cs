using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Prediction;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary><c>predict</c>: reliabilities, hazards, quantiles and return levels, with limits.</summary>
internal sealed class PredictCommand : DataVerb
{
    private const string NoLimitsOnBound =
        "The threshold lies on its bound, so errors and limits would leave out its uncertainty. None are given.";

    private readonly Option<string> model;
    private readonly Option<string[]> at;
    private readonly Option<string[]> quantile;
    private readonly Option<string[]> period;
    private readonly Option<string> method;
    private readonly InferenceFlags inference;

    public PredictCommand()
        : base("predict", "Give reliabilities, hazards, quantiles and return levels, with limits.")
    {
        model = Flag("--model", "M", "The model to fit.");
        at = Flags("--at", "X,...", "Give the reliability and the hazard at these values.");
        quantile = Flags("--quantile", "P,...", "Give these quantiles; 0.1 is the B10 life.");
        period = Flags("--return-period", "T,...", "Give the levels that one observation in T exceeds.");
        inference = new(this, "The kind of limits.");
        method = Flag(
            "--method",
            $"plugin|{EstimatorNames.Usage}|mlpd|modified",
            $"{EstimatorNames.Help} mlpd adds Yang's prediction of the next value, for lognormal; "
                + "modified is Harter and Moore's fit of lognormal3."
        );
        model.Required = true;
    }

    public override string[] Examples =>
        [
            "predict floods.csv --model gev --return-period 10,100",
            "predict lives.csv --model weibull --status failed --quantile 0.1 --at 500,1000",
            "predict lives.csv --model lognormal --method mlpd --level 0.9",
        ];

    protected override GroupRun Plan(Arguments arguments, Setting setting)
    {
        ILikelihoodModel chosen = setting.Catalog.Require(arguments.Text(model)!);
        string? how = arguments.Choice(method, ["plugin", .. EstimatorNames.All, "mlpd", "modified"]);
        bool isYang = how == "mlpd";
        bool isModified = how == "modified";
        if (isModified && !chosen.IsSameAs(Distributions.Lognormal3))
            throw new UsageException("--method modified is Harter and Moore's, for --model lognormal3 alone.");
        if (isYang && !chosen.IsSameAs(Distributions.Lognormal))
            throw new UsageException("--method mlpd is Yang's predictive density, for --model lognormal alone.");
        Dictionary<string, double> known = inference.Fixed(arguments, [chosen]);
        Estimator estimator = EstimatorNames.Find(how);
        IntervalPlan limits = inference.Intervals(arguments, estimator, isModified);
        double[] xs = arguments.Numbers(at),
            ps = arguments.Probabilities(quantile),
            periods = arguments.Numbers(period);
        if (xs.Length + ps.Length + periods.Length == 0)
            ps = [0.01, 0.1, 0.5, 0.9, 0.99];
        (Quantity Quantity, double P, double? Period)[] levels = UsageException.Check<(Quantity, double, double?)[]>(
            () =>
                [
                    .. ps.Select(p => (Quantity.Quantile(p), p, (double?)null)),
                    .. periods.Select(t => (Quantity.ReturnLevel(t), 1 - (1 / t), (double?)t)),
                ]
        );
        (double X, Quantity Reliability, Quantity Hazard)[] places =
        [
            .. xs.Select(x => (x, Quantity.Reliability(x), Quantity.Hazard(x))),
        ];
        Quantity[] quantities =
        [
            .. places.SelectMany(place => new[] { place.Reliability, place.Hazard }),
            .. levels.Select(level => level.Quantity),
        ];
        return new(
            Answer,
            (subject, error) => new ErrorAnswer(subject, chosen.Name, error, PredictionAnswer.Columns),
            Html
        )
        {
            Bands = limits,
        };

        string Html(IAnswer[] answers, ReportOptions options) =>
            HtmlReport.ForPrediction([.. answers.Select(Section)], options);

        PredictionSection Section(IAnswer answer) =>
            answer is PredictionAnswer found
                ? new(found.WriteText, found.Fit, found.Yang)
                {
                    At = xs,
                    Probabilities = [.. levels.Select(level => level.P)],
                    HasLimits = found.Modified?.IsOnBound != true,
                }
                : new(answer.WriteText, null);

        IAnswer Answer(AnswerSource subject, CancellationToken cancellation)
        {
            Sample sample = subject.Sample!;
            var options = new FitOptions
            {
                Estimator = estimator,
                Fixed = known,
                Threads = subject.Threads,
                Cancellation = cancellation,
            };
            ModifiedResult? modified = isModified
                ? UsageException.Check(() => HarterMoore.Modified(sample, options))
                : null;
            FitResult fit = modified?.Fit ?? chosen.FitOrRefuse(sample, options);
            LognormalPrediction? yang = isYang
                ? UsageException.Check(() =>
                    LognormalPrediction.FromSample(sample, known.Find("mu"), known.Find("sigma"))
                )
                : null;
            Distribution? next = yang?.Predictive;
            Dictionary<Quantity, FoundLimits>? found =
                modified?.IsOnBound == true
                    ? null
                    : quantities.Zip(limits.Find(fit, quantities, subject, cancellation)).ToDictionary();
            Figure Find(Quantity quantity, double? predictive) =>
                found is null
                    ? new(fit.Measure(quantity).Value, NoLimitsOnBound)
                    : new(found[quantity], fit.Measure(quantity).StandardError, predictive);
            return new PredictionAnswer(subject, fit, limits, yang)
            {
                Modified = modified,
                At =
                [
                    .. places.Select(place => new FiguresAt(
                        place.X,
                        Find(place.Reliability, next?.Survival(place.X)),
                        Find(place.Hazard, next?.Hazard(place.X))
                    )),
                ],
                Quantiles =
                [
                    .. levels.Select(level => new QuantileFigure(
                        level.P,
                        level.Period,
                        Find(
                            level.Quantity,
                            level.Period is { } t ? next?.InverseSurvival(1 / t) : next?.Quantile(level.P)
                        )
                    )),
                ],
            };
        }
    }
}
