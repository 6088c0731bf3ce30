using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary><c>trace</c>: the paths of one route, or of a model's default search.</summary>
internal sealed class TraceCommand : DataVerb
{
    private readonly Option<string> route;
    private readonly Option<string> model;
    private readonly Option<string> method;

    public TraceCommand()
        : base("trace", "Show the paths that lead to an estimate.")
    {
        route = Flag("--route", "M,M...", "Go uphill through these models, from the simplest.");
        model = Flag("--model", "M", "Show every path of this model's default search.");
        method = Flag("--method", "arclength|naive|newton", "How a route takes its steps. Default: arclength.");
    }

    public override string[] Examples =>
        [
            "trace strengths.csv --route gumbel-min,gev-min,eggm4",
            "trace strengths.csv --route gev-min,eggm4 --method naive",
            "trace strengths.csv --model eggm4 --format json --output path.json",
        ];

    protected override GroupRun Plan(Arguments arguments, Setting setting)
    {
        arguments.RefuseTogether(route, model);
        if (setting is { Format: Format.Csv, HasGroups: true })
            throw new UsageException(
                "trace --by needs --format text or json, because the groups' paths need not share their columns."
            );
        RouteMethod steps = Enum.Parse<RouteMethod>(
            arguments.Choice(method, "arclength", "naive", "newton") ?? "arclength",
            true
        );
        if (arguments.Has(route))
        {
            Route chain = Chain(setting.Catalog, arguments.List(route));
            return Trace(string.Join(',', chain.Models.Select(link => link.Name)), steps, (sample, cancellation) =>
            {
                foreach (ILikelihoodModel link in chain.Models.Reverse())
                    link.RequireSuited(sample);
                return chain.Fit(sample, new() { Method = steps, Cancellation = cancellation });
            });
        }

        ILikelihoodModel searched = setting.Catalog.Require(
            arguments.Text(model)
                ?? throw new UsageException("Give --route M,M... or --model M. continuation models lists the routes.")
        );
        if (steps != RouteMethod.Arclength)
            throw new UsageException("The naive method and Newton's need --route in place of --model.");
        return Trace(searched.Name, steps, (sample, cancellation) =>
            searched.FitOrRefuse(sample, new() { Cancellation = cancellation })
        );
    }

    private static Route Chain(ModelChoice catalog, string[] names) =>
        UsageException.Check(() =>
            names
                .Skip(1)
                .Select(catalog.Require)
                .Aggregate(Route.From(catalog.Require(names[0])), (chain, next) => chain.Then(next))
        );

    // Where the naive method or Newton's stops short, that is what the user came to see.
    private static GroupRun Trace(string title, RouteMethod steps, Func<Sample, CancellationToken, FitResult> follow) =>
        new(
            (subject, cancellation) =>
            {
                FitResult fit = follow(subject.Sample!, cancellation);
                return new PathAnswer($"Paths of {title} for {subject}", fit.Stages)
                {
                    Origin = (subject, fit),
                    Failure = fit.Outcome == Outcome.Failed && steps == RouteMethod.Arclength ? fit.Message : null,
                };
            },
            (subject, error) => new ErrorAnswer(subject, title, error, []),
            (answers, options) => HtmlReport.ForTrace([.. answers.Select(Section)], options)
        );

    private static TraceSection Section(IAnswer answer) =>
        answer is PathAnswer paths ? new(paths.WriteText, paths.Stages, paths.Origin?.Fit) : new(answer.WriteText, []);
}
