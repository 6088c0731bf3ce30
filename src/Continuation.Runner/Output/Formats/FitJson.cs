using System.Buffers;
using System.Text.Json;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Comparison;

namespace Continuation.Runner.Output;

/// <summary>Writes fits as JSON lines.</summary>
internal static class FitJson
{
    private static readonly JsonEncodedText StandardErrors = EstimateJson.Key("standardErrors"),
        StandardErrorsReason = EstimateJson.Key("standardErrorsReason"),
        Intervals = EstimateJson.Key("intervals"),
        Endpoints = EstimateJson.Key("endpoints"),
        Conventions = EstimateJson.Key("conventions"),
        Function = EstimateJson.Key("function"),
        Negated = EstimateJson.Key("negated"),
        Message = EstimateJson.Key("message");

    public static void Write(IBufferWriter<byte> output, FitAnswer answer)
    {
        using Utf8JsonWriter json = JsonLines.Open(output);
        foreach (ModelFit fit in answer.Fits)
        {
            json.WriteStartObject();
            json.Head(answer.Source, fit.Model, fit.Result);
            json.Numbers("fixed", fit.Result?.Fixed ?? answer.Request.Fixed);
            json.Values(StandardErrors, fit.Uncertainty?.StandardErrors);
            json.Matrix("covariance", fit.Uncertainty?.Covariance?.Count, (i, j) => fit.Uncertainty!.Covariance![i][j]);
            json.WriteString(StandardErrorsReason, fit.Uncertainty?.Reason);
            WriteIntervals(json, answer, fit);
            json.WriteStartObject(Endpoints);
            WriteEndpoint(json, "lower", fit.Lower);
            WriteEndpoint(json, "upper", fit.Upper);
            json.WriteEndObject();
            WriteConventions(json, fit.Result?.Estimate);
            json.Candidates(fit.Result);
            if (answer.Request.Compares)
                json.Object("comparison", fit.Place, place => WriteComparison(json, answer, place));
            WriteMethod(json, fit);
            json.Number("evaluations", fit.Result?.Evaluations);
            json.WriteString(Message, fit.Message);
            if (fit.Error is not null)
                json.WriteString("error", fit.Error);
            json.EndLine(output);
        }
    }

    private static void WriteIntervals(Utf8JsonWriter json, FitAnswer answer, ModelFit fit)
    {
        if (fit.Intervals is null)
        {
            json.WriteNull(Intervals);
        }
        else
        {
            json.WriteStartObject(Intervals);
            foreach ((string name, (ConfidenceInterval interval, _)) in fit.Intervals)
            {
                json.WritePropertyName(name);
                json.Pair(interval.Lower, interval.Upper);
            }

            json.WriteEndObject();
        }

        if (answer.Request.Intervals is not { } plan)
            return;
        plan.WriteJson(json);
        json.Object("intervalDetails", fit.Intervals, intervals =>
        {
            foreach ((string name, FoundLimits limits) in intervals)
                json.Object(name, limits, json.Limits);
        });
    }

    private static void WriteEndpoint(Utf8JsonWriter json, string side, Endpoint? endpoint) =>
        json.Object(side, endpoint, end =>
        {
            json.Number("value", end.Measurement.Value);
            json.Number("standardError", end.Measurement.StandardError);
            json.WriteString("reason", end.Measurement.Reason);
            if (end.Limits is not null)
                json.Object("interval", end.Limits, json.Limits);
        });

    private static void WriteConventions(Utf8JsonWriter json, Candidate? estimate)
    {
        if (estimate is null)
        {
            json.WriteNull(Conventions);
            return;
        }

        json.WriteStartObject(Conventions);
        IReadOnlyList<(Convention Convention, ParameterValues Values)> all = estimate.Conventions;
        for (int first = 0; first < all.Count; first++)
        {
            // Packages nest under their name, at the place of the first.
            string name = all[first].Convention.Name;
            bool isNew = true;
            for (int i = 0; i < first; i++)
                isNew &= all[i].Convention.Name != name;
            if (!isNew)
                continue;
            json.WriteStartObject(name);
            for (int i = first; i < all.Count; i++)
            {
                if (i == first || (all[i].Convention.Name == name && all[i].Convention.Package is not null))
                    WriteConvention(json, all[i].Convention, all[i].Values);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteConvention(Utf8JsonWriter json, Convention convention, ParameterValues values)
    {
        if (convention.Package is not null)
            json.WriteStartObject(convention.Package);
        json.Fields(values);
        if (convention.Function is not null)
        {
            json.WriteString(Function, convention.Function);
            json.WriteBoolean(Negated, convention.Negated);
            if (convention.OfLogarithm)
                json.WriteBoolean("ofLogarithm", true);
        }

        if (convention.Package is not null)
            json.WriteEndObject();
    }

    private static void WriteComparison(Utf8JsonWriter json, FitAnswer answer, ComparedFit place)
    {
        ModelComparison comparison = answer.Comparison!;
        json.Number("rank", place.Rank);
        json.WriteBoolean("onEdge", comparison.OnEdge.Contains(place));
        json.WriteString("reason", place.Fit.AddCommand(place.Reason));
        json.Number("parameterCount", place.ParameterCount);
        json.Number("aicc", place.Aicc);
        json.Number("deltaAicc", place.DeltaAicc);
        json.Number("weight", place.Weight);
        json.Number("bic", place.Bic);
        json.Number("andersonDarling", place.Goodness?.AndersonDarling);
        json.Number("kolmogorovSmirnov", place.Goodness?.KolmogorovSmirnov);
        json.WriteString("goodnessReason", place.Goodness?.Reason);
        json.Objects("tests", comparison.Tests.Where(test => test.Larger.IsSameAs(place.Fit.Model)), test =>
        {
            json.WriteString("simpler", test.Simpler.Name);
            json.Number("statistic", test.Statistic);
            json.Number("pValue", test.PValue);
            json.WriteBoolean("oneSided", test.OneSided);
            json.WriteNumber("degreesOfFreedom", test.DegreesOfFreedom);
        });
        json.Objects(
            "omittedTests",
            comparison.OmittedTests.Where(test => test.Larger.IsSameAs(place.Fit.Model)),
            test =>
            {
                json.WriteString("simpler", test.Simpler.Name);
                json.WriteString("reason", test.Reason);
            }
        );
        json.Objects("skipped", answer.Skipped, skipped =>
        {
            json.WriteString("model", skipped.Model.Name);
            json.WriteString("reason", skipped.Reason);
        });
    }

    private static void WriteMethod(Utf8JsonWriter json, ModelFit fit)
    {
        if (fit.Cyclic is { } cyclic)
        {
            json.WriteStartObject("cyclic");
            json.WriteString("stop", Words.Kebab(cyclic.Stop));
            json.Number("cycles", cyclic.Cycles);
            json.Number("threshold", cyclic.Threshold);
            json.Number("mu", cyclic.Mu);
            json.Number("sigma", cyclic.Sigma);
            json.Number("logLikelihood", cyclic.LogLikelihood);
            json.WriteBoolean("agreesWithPath", cyclic.AgreesWithPath);
            json.WriteEndObject();
        }

        json.Modified(fit.Modified);
    }

    /// <summary>Writes what Harter and Moore's modified procedure did, if it was used.</summary>
    public static void Modified(this Utf8JsonWriter json, ModifiedResult? modified)
    {
        if (modified is null)
            return;
        json.WriteStartObject("modified");
        json.Number("censoredValue", modified.CensoredValue);
        json.Number("censoredCount", modified.CensoredCount);
        json.Number("bound", modified.Bound);
        json.WriteBoolean("isOnBound", modified.IsOnBound);
        json.WriteEndObject();
    }
}
