/* libprk: analysis of partitioned, additive and multirate Runge-Kutta schemes. Start with base.h.
 */
#ifndef PRK_H
#define PRK_H

#include "check.h"
#include "conditions.h"
#include "poly.h"
#include "report.h"
#include "run.h"
#include "stability.h"
#include "stepper.h"
#include "wnorm.h"

#endif
