namespace NoiseValidation.Analysis.Statistics;

/// <summary>What is assumed of the days, for as long as there are too few of them to tell.</summary>
/// <param name="NetworkDb">The standard deviation of what a day does to all stations.</param>
/// <param name="StationDb">That of what it does to each by itself.</param>
internal sealed record AssumedDays(double NetworkDb, double StationDb, double Correlation);

/// <summary>
/// How much the errors move from day to day, by the method of moments, leaning on what is assumed while the days are
/// few.
/// </summary>
/// <remarks>
/// A day has an effect on all stations, of variance σd², and one on each station, of variance σs². Both are alike
/// between days that lie g apart, by ρ^g. Each of the D days has the mean residual r_d and n_d events, of which n_sd
/// are at station s. N is the noise that the flights give a mean, the weights v are the precisions, and ρ₀ is the
/// assumed correlation. <see cref="StationDayScatter"/> has equation 9, for σs².
/// <code>
/// (8)   σd² + h σs² = (Σ v r_d² − Σ v (1 − v) N_d) / (1 − ΣΣ v v ρ^g)      h = the mean of Σ_s (n_sd / n_d)²
/// (10)  ρ = the correlation of neighbouring r_d without their noise, + (1 + 3ρ₀) / D
/// </code>
/// </remarks>
/// <param name="Network">The variance of a day's effect on all stations, in dB².</param>
/// <param name="Station">That of its effect on one.</param>
/// <param name="InResiduals">How much of the first a fit without days takes for its flights'.</param>
/// <param name="AssumedShare">How much of it is assumed, from 0 to 1.</param>
internal sealed record DayScatter(
    double Network,
    double Station,
    DayCorrelation Correlation,
    double DegreesOfFreedom,
    double InResiduals,
    double AssumedShare
)
{
    /// <summary>The assumed correlation counts for this many pairs of days.</summary>
    private const double AssumedPairs = 30;
    private const double MostCorrelation = 0.85;

    public static DayScatter Of(TwoWayFit fit, DayTable days, AssumedDays assumed)
    {
        double stationShare = Enumerable.Range(0, days.Count).Average(days.StationShare);
        double assumedStation = assumed.StationDb * assumed.StationDb;
        double assumedNetwork = assumed.NetworkDb * assumed.NetworkDb;
        var means = DailyMeans(fit, days, assumedNetwork + assumedStation * stationShare);
        var correlation = CorrelationOf(means, days, assumed.Correlation);

        double station = new StationDayScatter(fit, days, correlation, assumedStation).Variance;
        var total = TotalVariance(fit, means, days, correlation, assumedNetwork + station * stationShare);
        station = Math.Min(station, total.Value / stationShare);
        double network = Math.Max(0, total.Value - station * stationShare);
        return new(
            network,
            station,
            correlation,
            total.Freedom,
            InResiduals: network * means.SeenShare(days, correlation) * fit.Response * fit.Response,
            total.AssumedShare
        );
    }

    /// <summary>Each day's mean residual. The two margins give it exactly.</summary>
    private static DayMeans DailyMeans(TwoWayFit fit, DayTable days, double assumedVariance)
    {
        var types = days
            .ByMember.Index()
            .GroupBy(member => member.Item, member => member.Index, ReferenceEqualityComparer.Instance)
            .Select(members => (Series: days.ByMember[members.First()], EffectDb: fit.MeanEffectOf(members)))
            .ToList();
        double ResidualDb(int day)
        {
            double ofTypes = types.Sum(type => type.Series.Events[day] * type.EffectDb);
            double lessStations = days
                .ByStation.Select((station, i) => station.SumsDb[day] - station.Events[day] * fit.StationEffect(i))
                .Sum();
            return (lessStations - ofTypes) / days.Events[day];
        }

        double[] noise = Array.ConvertAll(days.Events, events => fit.Components.OfMeanTimesEvents / events);
        double[] precisions = Array.ConvertAll(noise, variance =>
            1 / (assumedVariance + variance + BlendedVariance.Least)
        );
        double[] weights = Shares(precisions);
        double[] residuals = [.. Enumerable.Range(0, days.Count).Select(ResidualDb)];
        double mean = residuals.Zip(weights, (residual, weight) => residual * weight).Sum();
        return new(Array.ConvertAll(residuals, residual => residual - mean), weights, noise);
    }

    /// <summary>
    /// Equation 10: from neighbouring days, less the noise and with the bias of a short series taken out.
    /// </summary>
    private static DayCorrelation CorrelationOf(DayMeans means, DayTable days, double assumed)
    {
        int[] later =
        [
            .. Enumerable.Range(1, days.Count - 1).Where(day => days.DayNumbers[day] == days.DayNumbers[day - 1] + 1),
        ];
        double signal = means.Scatter - means.NoiseInScatter;
        if (later.Length == 0 || signal <= BlendedVariance.Least)
        {
            return new(assumed);
        }

        double PairWeight(int day) => Math.Sqrt(means.Weights[day] * means.Weights[day - 1]);
        double products =
            later.Sum(day => PairWeight(day) * means.ResidualsDb[day] * means.ResidualsDb[day - 1])
            / later.Sum(PairWeight);
        double raw = Math.Clamp(products / signal, -1, 1) + (1 + 3 * assumed) / days.Count;
        double pairs = later.Length * Math.Pow(signal / means.Scatter, 2);
        return new(Math.Clamp((AssumedPairs * assumed + pairs * raw) / (AssumedPairs + pairs), 0, MostCorrelation));
    }

    /// <summary>Equation 8: of a day's mean over all stations.</summary>
    private static BlendedVariance TotalVariance(
        TwoWayFit fit,
        DayMeans means,
        DayTable days,
        DayCorrelation correlation,
        double assumed
    )
    {
        // With few flights to a day, the noise has much of the day's own variance in it.
        double inNoise = means
            .Weights.Select((weight, day) => weight * (1 - weight) * fit.Components.EventsPerFlight / days.Events[day])
            .Sum();
        double seenShare = means.SeenShare(days, correlation) * Math.Max(0.2, 1 - inNoise);
        double raw = days.Count > 1 ? (means.Scatter - means.NoiseInScatter) / seenShare : 0;
        double freedom = 1 / means.Weights.Sum(weight => weight * weight) - 1;
        double meanNoise = means.Noise.Zip(means.Weights, (noise, weight) => noise * weight).Sum();

        // Under a threshold the heard levels show only a part of what a day does.
        double gain = 1 / (fit.Response * fit.Response);
        return BlendedVariance.Of(gain * raw, freedom, gain * meanNoise, correlation, assumed);
    }

    private static double[] Shares(double[] weights)
    {
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <param name="Weights">They add up to 1.</param>
    /// <param name="Noise">The variance that each has from its flights.</param>
    private sealed record DayMeans(double[] ResidualsDb, double[] Weights, double[] Noise)
    {
        public double Scatter => ResidualsDb.Zip(Weights, (residual, weight) => weight * residual * residual).Sum();

        public double NoiseInScatter => Noise.Zip(Weights, (noise, weight) => weight * (1 - weight) * noise).Sum();

        /// <summary>How much of the days' variance shows about their own mean.</summary>
        public double SeenShare(DayTable days, DayCorrelation correlation) =>
            Math.Max(0, 1 - correlation.VarianceOf(days.DayNumbers, Weights));
    }
}
