namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>Fixes in a row that report the same altitude.</summary>
/// <param name="First">Its place among the track's fixes, as is <paramref name="Last"/>.</param>
internal readonly record struct AltitudeRun(int First, int Last, double AltitudeM)
{
    public bool Repeats => Last > First;

    public static List<AltitudeRun> Of(List<LocalFix> fixes)
    {
        List<AltitudeRun> runs = [];
        for (int i = 0; i < fixes.Count; i++)
        {
            if (i > 0 && fixes[i].Reported.AltitudeM == runs[^1].AltitudeM)
            {
                runs[^1] = runs[^1] with { Last = i };
            }
            else
            {
                runs.Add(new(i, i, fixes[i].Reported.AltitudeM));
            }
        }

        return runs;
    }
}

/// <summary>A time at which the altitude is known, give or take <paramref name="DoubtM"/>.</summary>
internal readonly record struct AltitudeAnchor(double Time, double AltitudeM, double DoubtM)
{
    public double RateTo(AltitudeAnchor other) => (other.AltitudeM - AltitudeM) / (other.Time - Time);
}
