using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Recorded;

/// <summary>One flight's recorder, column by column. A null was not recorded.</summary>
internal sealed class FlightRecording
{
    /// <summary>Between samples that lie further apart than this, a column has no value.</summary>
    public const double LongestGapS = 20;

    private readonly List<RecorderSample> samples;
    private readonly double clockAheadS;

    public FlightRecording(IEnumerable<RecorderSample> rows, double clockAheadS = 0)
    {
        samples = [.. rows.OrderBy(sample => sample.Time)];
        this.clockAheadS = clockAheadS;
        N1Pct = Column(sample => sample.N1Pct);
        Epr = Column(sample => sample.Epr);
        CasKt = Column(sample => sample.CasKt);
        AltitudeM = Column(sample => sample.AltitudeM);
        FlapDeg = Column(sample => sample.FlapDeg);
        WeightKg = Column(sample => sample.WeightKg);
    }

    public SourceLine Source => samples[0].Source;

    public TimeSeries? N1Pct { get; }

    public TimeSeries? Epr { get; }

    public TimeSeries? CasKt { get; }

    public TimeSeries? AltitudeM { get; }

    public TimeSeries? FlapDeg { get; }

    public TimeSeries? WeightKg { get; }

    public static double? ValueOf(TimeSeries? column, double time) =>
        column is not null && column.Covers(time, LongestGapS) ? column.At(time) : null;

    /// <summary>The same by the track's clock, of which its own is so far ahead.</summary>
    public FlightRecording SetBack(double aheadS) => aheadS == clockAheadS ? this : new(samples, aheadS);

    /// <returns>Null if it has no pitch, roll or heading.</returns>
    public Func<double, Attitude>? Attitudes()
    {
        var pitch = Column(sample => sample.PitchDeg * Units.Radians(1));
        var bank = Column(sample => -sample.RollDeg * Units.Radians(1));
        var heading = Unwrapped(Column(sample => sample.HeadingDeg * Units.Radians(1)));
        return (pitch ?? bank ?? heading) is null
            ? null
            : time => new(ValueOf(pitch, time), ValueOf(bank, time), ValueOf(heading, time));
    }

    /// <summary>A heading that passes through north goes on counting, so that it can be interpolated.</summary>
    private static TimeSeries? Unwrapped(TimeSeries? angles)
    {
        double[] radians = angles?.Values ?? [];
        for (int i = 1; i < radians.Length; i++)
        {
            radians[i] = radians[i - 1] + Math.IEEERemainder(radians[i] - radians[i - 1], Math.Tau);
        }

        return angles;
    }

    /// <summary>Rows with one time, as of each engine or of a fast column, give their mean.</summary>
    private TimeSeries? Column(Func<RecorderSample, double?> read)
    {
        List<double> times = [];
        List<double> values = [];
        int alike = 0;
        foreach (var sample in samples)
        {
            if (read(sample) is not { } value)
            {
                continue;
            }

            double time = sample.Time - clockAheadS;
            if (times.Count > 0 && times[^1] == time)
            {
                alike++;
                values[^1] += (value - values[^1]) / alike;
            }
            else
            {
                alike = 1;
                times.Add(time);
                values.Add(value);
            }
        }

        return times.Count < 2 ? null : new([.. times], [.. values]);
    }
}
