{ z1 = $1; z2 = $2; y1 = $3; printf "y2 = %.17g\n", sqrt(y1) + z1 + z2 }
